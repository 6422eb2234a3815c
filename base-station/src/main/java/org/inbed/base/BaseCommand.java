package org.inbed.base;

import com.google.auto.service.AutoService;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.daemon.CaptureOption;
import org.inbed.daemon.Service;
import org.inbed.store.Inspection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed base}. */
@AutoService(Subcommand.class)
@Command(
    name = "base",
    description = "Runs the base station: the mesh's root, the database and the console.",
    footer = "%nExample:%n  inbed base /etc/inbed/base.yaml --check")
public final class BaseCommand implements Subcommand {
  record Checked(String ward, int devices, boolean databaseExists, List<String> problems) {}

  record Started(String consoleUrl, @Nullable String setupLink) {}

  @Parameters(paramLabel = "CONFIG", description = "As 'inbed provision' writes it.")
  private Path file;

  @Option(
      names = "--check",
      description = "Check the config, the ward file, the keys and the database; start nothing.")
  private boolean check;

  @Mixin private CaptureOption capture;
  @Mixin private Output output;

  @Override
  public Integer call() {
    BaseSetup setup = BaseSetup.read(file);
    if (check) {
      return check(setup);
    }
    Path folder = setup.config().database().resolveSibling(".").normalize();
    return Service.run(setup.config().radio(), folder, () -> start(setup));
  }

  private BaseDaemon start(BaseSetup setup) {
    BaseDaemon daemon = BaseDaemon.start(setup, capture::around);
    output.print(
        new Started(daemon.url(), daemon.setupLink().orElse(null)),
        out -> {
          out.println("The console is at " + daemon.url());
          daemon.setupLink().ifPresent(link -> out.println("Become its administrator at " + link));
        });
    return daemon;
  }

  private int check(BaseSetup setup) {
    Inspection database = Inspection.of(setup.config().database());
    List<String> problems = new ArrayList<>(setup.problems());
    problems.addAll(database.problems());
    var checked =
        new Checked(setup.label(), setup.root().devices().size(), database.exists(), problems);
    output.print(checked, out -> describe(out, checked));
    return problems.isEmpty() ? DONE : CHECK_FAILED;
  }

  private void describe(PrintWriter out, Checked checked) {
    out.printf(
        "%s: ward %s, %d devices; %s.%n",
        file,
        checked.ward(),
        checked.devices(),
        checked.databaseExists() ? "the database exists" : "no database yet");
    checked.problems().forEach(out::println);
    if (checked.problems().isEmpty()) {
      out.println("All is in order. 'inbed probe' checks the radio.");
    }
  }
}
