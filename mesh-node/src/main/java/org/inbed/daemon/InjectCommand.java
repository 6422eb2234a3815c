package org.inbed.daemon;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.auto.service.AutoService;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code inbed inject}. */
@AutoService(Subcommand.class)
@Command(
    name = "inject",
    description = "Makes a running node act as if it had detected an event. The alarm is real.",
    footer = {
      "%nExamples:",
      "  inbed inject trial/wearable-101/node.yaml rising",
      "  inbed inject trial/wearable-101/node.yaml battery 2.3"
    })
public final class InjectCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "CONFIG", description = "The node's config.")
  private Path config;

  @Parameters(
      index = "1..2",
      arity = "1..2",
      paramLabel = "EVENT",
      description = {
        "restlessness, rising, fall or battery VOLTS.",
        "A wearable also takes lying, sensor_failure and sensor_recovered; a nurse, press."
      })
  private List<String> event;

  @Mixin private Output output;

  @Override
  public Integer call() {
    try {
      JsonNode answer = new RunningDaemon(config).ask("inject " + String.join(" ", event));
      output.print(answer, out -> out.println(answer.path("done").asText()));
      return DONE;
    } catch (IOException e) {
      output.err().println(e.getMessage());
      return CHECK_FAILED;
    }
  }
}
