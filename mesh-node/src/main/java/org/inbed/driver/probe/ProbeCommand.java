package org.inbed.driver.probe;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.driver.RadioConfig;
import org.inbed.input.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed probe}. */
@AutoService(Subcommand.class)
@Command(
    name = "probe",
    description = "Finds a radio dongle, and says what it is or what is wrong.",
    footer = {"", "Example:", "  inbed probe /dev/ttyUSB0"})
public final class ProbeCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "PORT",
      description = "A serial port. Without it, every USB serial port is asked.")
  private @Nullable Path port;

  @Option(names = "--baud", paramLabel = "N", description = "Try this rate only.")
  private @Nullable Integer baud;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (baud != null && (baud < RadioConfig.LOWEST_BAUD || baud > RadioConfig.HIGHEST_BAUD)) {
      throw BadInput.in(
          "--baud",
          baud + " is out of range",
          "Use " + RadioConfig.LOWEST_BAUD + " to " + RadioConfig.HIGHEST_BAUD);
    }
    List<Finding> findings = new ArrayList<>();
    for (Path candidate :
        port == null ? Prober.candidates(Path.of("/dev")) : List.of(port.toAbsolutePath())) {
      output.err().println("Asking " + candidate + " (up to 25 s)");
      findings.add(Prober.probe(candidate, baud == null ? Prober.RATES : List.of(baud)));
    }
    output.print(
        Map.of("ports", findings.stream().map(ProbeCommand::asJson).toList()),
        out -> summarise(findings, out));
    return findings.stream().anyMatch(f -> f.driver() != null) ? DONE : CHECK_FAILED;
  }

  private static Map<String, Object> asJson(Finding finding) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("port", finding.port());
    if (finding.driver() == null) {
      json.put("problem", finding.description());
    } else {
      json.put("driver", finding.driver().toString());
      json.put("baud", finding.baud());
      json.put("description", finding.description());
    }
    return json;
  }

  private static void summarise(List<Finding> findings, PrintWriter out) {
    if (findings.isEmpty()) {
      out.println(
          "There is no USB serial port. Plug the dongle in, or name a port such as /dev/serial0.");
    }
    for (Finding found : findings) {
      if (found.driver() == null) {
        out.println(found.description());
      } else {
        out.printf(
            "%s: %s%nFor the config:%nradio:%n  driver: %s%n  port: %s%n  baud: %d%n",
            found.port(), found.description(), found.driver(), found.port(), found.baud());
      }
    }
  }
}
