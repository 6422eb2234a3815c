package org.inbed.daemon.node;

import com.google.auto.service.AutoService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.daemon.CaptureOption;
import org.inbed.daemon.Service;
import org.inbed.driver.RadioConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed node}. */
@AutoService(Subcommand.class)
@Command(
    name = "node",
    description = "Runs a relay, a nurse device or a wearable until it is stopped.",
    footer = {
      "%nExamples:",
      "  inbed node /etc/inbed/node.yaml --check",
      "  inbed node trial/relay-1/node.yaml --pcap relay-1.pcap"
    })
public final class NodeCommand implements Subcommand {
  @Parameters(paramLabel = "CONFIG", description = "The node.yaml that 'inbed provision' wrote.")
  private Path file;

  @Option(names = "--check", description = "Check the config and its keys, and start nothing.")
  private boolean check;

  @Mixin private CaptureOption capture;
  @Mixin private Output output;

  /** Warnings concern this machine, which may not be the one that the config is for. */
  record Checked(String role, int id, List<String> warnings) {}

  @Override
  public Integer call() {
    if (check) {
      return check(NodeFile.read(file));
    }
    int status;
    do {
      NodeFile config = NodeFile.read(file);
      status =
          Service.run(
              config.radio(),
              config.stateFolder(),
              () -> NodeDaemon.start(config, capture::around));
      // Without systemd, nobody else would start it again.
    } while (status == Service.RESTART && System.getenv("NOTIFY_SOCKET") == null);
    return status;
  }

  private int check(NodeFile config) {
    config.sensor().ifPresent(SensorFeed::check);
    List<String> warnings = new ArrayList<>();
    portOf(config.radio())
        .filter(port -> !Files.exists(port))
        .ifPresent(
            port -> warnings.add(port + " does not exist here. Find the port with 'inbed probe'."));
    config
        .sensor()
        .flatMap(SensorConfig::source)
        .filter(source -> !Files.exists(source))
        .ifPresent(source -> warnings.add(source + " does not exist here. Connect the sensor."));
    Path folder = config.stateFolder();
    if (Files.exists(folder) && !(Files.isDirectory(folder) && Files.isWritable(folder))) {
      warnings.add(folder + " is not a folder that this user can write to. Mend state_dir.");
    }
    output.print(
        new Checked(config.roleName(), config.node().id(), warnings),
        out -> {
          out.printf(
              "%s: a valid config for %s %d.%n", file, config.roleName(), config.node().id());
          warnings.forEach(warning -> out.println("Warning: " + warning));
        });
    return DONE;
  }

  private static Optional<Path> portOf(RadioConfig radio) {
    if (radio instanceof RadioConfig.XBeeRadio xbee) {
      return Optional.of(xbee.serial().port());
    }
    return radio instanceof RadioConfig.RcpRadio rcp
        ? Optional.of(rcp.serial().port())
        : Optional.empty();
  }
}
