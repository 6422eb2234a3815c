package org.inbed.bench.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inbed.cli.Main;
import org.inbed.daemon.StatusSocket;
import org.jspecify.annotations.Nullable;

/** The daemon of one provisioned folder, which can be killed and started again. */
final class DaemonProcess {
  /** As in packaging/bin/inbed; a test keeps them equal. */
  static final String NODE_FLAGS =
      "-Xms8m -Xmn2m -Xmx48m -XX:TieredStopAtLevel=1 -XX:+ExitOnOutOfMemoryError";

  static final String BASE_FLAGS = "-Xmx256m -XX:+ExitOnOutOfMemoryError";

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final boolean base;
  private volatile @Nullable Process process;

  DaemonProcess(Path folder, boolean base) {
    this.folder = folder;
    this.base = base;
  }

  Path config() {
    return folder.resolve(base ? "base.yaml" : "node.yaml");
  }

  void start(String... options) throws IOException {
    start(Map.of(), options);
  }

  void start(Map<String, String> environment, String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(Splitter.on(' ').splitToList(base ? BASE_FLAGS : NODE_FLAGS));
    command.add("-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")));
    command.addAll(List.of("-cp", classPath(), Main.class.getName()));
    command.addAll(List.of(base ? "base" : "node", config().toString()));
    command.addAll(List.of(options));
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeAll(List.of("NOTIFY_SOCKET", "JOURNAL_STREAM"));
    builder.environment().putAll(environment);
    process = builder.redirectOutput(Redirect.appendTo(logFile().toFile())).start();
  }

  /** Under the launcher, a node gets only the jars that a relay has installed. */
  private String classPath() {
    String all = System.getProperty("java.class.path");
    List<String> relay =
        Splitter.on(File.pathSeparator)
            .splitToStream(all)
            .filter(jar -> Path.of(jar).resolveSibling("").endsWith("lib/relay"))
            .toList();
    return base || relay.isEmpty() ? all : String.join(File.pathSeparator, relay);
  }

  /** SIGKILL. */
  void kill() {
    Process running = process;
    if (running != null) {
      running.destroyForcibly().onExit().join();
    }
  }

  /** SIGTERM; returns the exit status. */
  int stop() {
    process().destroy();
    return process().onExit().join().exitValue();
  }

  Process process() {
    return Objects.requireNonNull(process);
  }

  /** A missing node while the daemon does not answer. */
  JsonNode status() {
    try {
      return JSON.readTree(StatusSocket.ask(folder, "status"));
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  boolean routed() {
    return status().path("routed").asBoolean();
  }

  /** Alarms without a receipt; as many as can be while the daemon does not answer. */
  int kept() {
    return status().path("alarms_kept").asInt(Integer.MAX_VALUE);
  }

  void inject(String event) throws IOException {
    JsonNode answer = JSON.readTree(StatusSocket.ask(folder, "inject " + event));
    if (!answer.has("done")) {
      throw new IOException(folder + " did not take the event: " + answer);
    }
  }

  String log() {
    try {
      return Files.exists(logFile()) ? Files.readString(logFile()) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path logFile() {
    return folder.resolve("daemon.log");
  }

  double cpuSeconds() {
    return process().info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1000.0;
  }

  double residentMegabytes() throws IOException {
    return megabytes("VmRSS:");
  }

  double peakMegabytes() throws IOException {
    return megabytes("VmHWM:");
  }

  private double megabytes(String field) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process().pid() + "/status")).stream()
        .filter(line -> line.startsWith(field))
        .mapToDouble(
            line -> Math.round(Long.parseLong(line.replaceAll("\\D", "")) * 0.01024) / 10.0)
        .findFirst()
        .orElseThrow(() -> new IOException(folder + ": the daemon has ended"));
  }
}
