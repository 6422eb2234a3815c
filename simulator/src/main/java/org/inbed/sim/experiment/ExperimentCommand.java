package org.inbed.sim.experiment;

import com.google.auto.service.AutoService;
import org.inbed.cli.Subcommand;
import org.inbed.input.BadInput;
import picocli.CommandLine.Command;

/** The parent of the experiments. */
@AutoService(Subcommand.class)
@Command(
    name = "experiment",
    description = "Runs the radio model alone, to set it beside ns-3 or a measured building.",
    subcommands = {
      LinkExperiment.class,
      StarExperiment.Star.class,
      StarExperiment.Hidden.class,
      GridExperiment.class,
      HoldOutExperiment.class
    },
    footer = "%nExample:%n  inbed experiment star --nodes=10 --load=200")
public final class ExperimentCommand implements Subcommand {
  @Override
  public Integer call() {
    throw BadInput.in(
        "experiment", "none is named", "Add one of link, star, hidden, grid or holdout");
  }
}
