package org.inbed.demo;

import com.google.auto.service.AutoService;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.console.ConsoleConfig;
import org.inbed.input.BadInput;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed demo}. */
@AutoService(Subcommand.class)
@Command(
    name = "demo",
    description =
        "Runs the base station and its console over a simulated ward, in real time, until Ctrl+C. Nothing is kept.",
    footer = "%nExample:%n  inbed demo --port 8081")
public final class DemoCommand implements Subcommand {
  private static final Logger LOG = LoggerFactory.getLogger(DemoCommand.class);

  private record Started(String ward, String url, String signInLink) {}

  @Parameters(
      arity = "0..1",
      paramLabel = "WARD",
      description = "A ward file (default: a built-in ward of 24 beds).")
  private @Nullable Path file;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port on 127.0.0.1; 0 takes any (default: 8080, or any if that is taken).")
  private @Nullable Integer port;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    if (port != null && (port < 0 || port > 65_535)) {
      throw BadInput.in("--port", port + " is out of range", "Use 0 to 65535");
    }
    Ward ward = file == null ? Demo.builtInWard() : WardFile.read(file);
    ward.requireBase(file == null ? ward.name() : file);
    Path folder = Files.createTempDirectory("inbed-demo");
    Demo demo;
    try {
      demo = new Demo(ward, folder.resolve("demo.db"), port == null ? usualPort() : port, true);
    } catch (RuntimeException e) {
      remove(folder);
      throw e;
    }
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  demo.close();
                  remove(folder);
                }));
    var started = new Started(ward.name(), demo.console.url(), demo.console.signInLink(Demo.USER));
    output.print(
        started,
        out ->
            out.printf(
                "%s is running: %d beds, %d relays, %d nurses. This link signs you in:%n%n  %s%n%nPress Ctrl+C to stop.%n",
                ward.name(),
                ward.beds().size(),
                ward.relays().size(),
                ward.nurses().size(),
                started.signInLink()));
    // The station has logged the cause by the time that this returns.
    demo.station.failure().join();
    return CHECK_FAILED;
  }

  private static int usualPort() {
    try (var trial =
        new ServerSocket(ConsoleConfig.DEFAULT_PORT, 1, InetAddress.getLoopbackAddress())) {
      return trial.getLocalPort();
    } catch (IOException taken) {
      return 0;
    }
  }

  private static void remove(Path folder) {
    try {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException e) {
      LOG.warn("{} could not be removed: {}", folder, e.getMessage());
    }
  }
}
