package org.inbed.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.inbed.cli.Main;
import org.inbed.input.BadInput;

/**
 * A program run to its end, start-up included.
 *
 * @param cpuSeconds of all its threads and children; NaN where there is no /proc
 */
record TimedProcess(String output, double wallSeconds, double cpuSeconds) {
  private static final Path OWN_STAT = Path.of("/proc/self/stat");
  private static final double TICKS_PER_SECOND = 100;

  /** The command line of a fresh {@code inbed}, set up as the launcher does it. */
  static List<String> inbed(List<String> arguments) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path")));
    command.add(Main.class.getName());
    command.addAll(arguments);
    return command;
  }

  static TimedProcess run(List<String> command) throws IOException, InterruptedException {
    double cpuBefore = childrenCpuSeconds();
    long began = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    int status = process.waitFor();
    double wallSeconds = (System.nanoTime() - began) / 1e9;
    if (status != 0) {
      throw BadInput.in(command.get(0), "ended with status " + status, "See its message above");
    }
    return new TimedProcess(output, wallSeconds, childrenCpuSeconds() - cpuBefore);
  }

  private static double childrenCpuSeconds() throws IOException {
    if (!Files.isReadable(OWN_STAT)) {
      return Double.NaN;
    }
    String stat = Files.readString(OWN_STAT);
    // After the name come the state and twelve more fields, then cutime and cstime.
    List<String> fields = Splitter.on(' ').splitToList(stat.substring(stat.lastIndexOf(')') + 2));
    return (Long.parseLong(fields.get(13)) + Long.parseLong(fields.get(14))) / TICKS_PER_SECOND;
  }
}
