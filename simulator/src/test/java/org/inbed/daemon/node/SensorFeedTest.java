package org.inbed.daemon.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.daemon.node.Site.awaitProblem;
import static org.inbed.daemon.node.Site.fact;
import static org.inbed.daemon.node.Site.until;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The wearable has no radio, so it keeps what it detects. */
@Execution(ExecutionMode.CONCURRENT)
class SensorFeedTest {
  static final Path RISING = Needs.root().resolve("config/recordings/thigh-rising.csv");
  @TempDir Path folder;

  @Test
  void aFileIsPlayed() throws IOException {
    try (NodeDaemon wearable = fedBy(RISING).start("wearable-101")) {
      awaitRising(wearable);
    }
  }

  @Test
  void aPipeOutlivesItsWritersAndTheirBadLines() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", "" + pipe).start().waitFor()).isZero();

    try (NodeDaemon wearable = fedBy(pipe).start("wearable-101")) {
      Files.writeString(pipe, "t,ax,ay,az\n0,not,a,sample\n");
      Files.write(pipe, Files.readAllBytes(RISING));

      awaitRising(wearable);
      assertThat(fact(wearable, "bad_sample_lines")).isOne();
    }
  }

  @Test
  void aSerialPortIsAwaitedAndItsLossIsNamed() throws Exception {
    Needs.program("socat");
    Path port = folder.resolve("sensor");
    try (NodeDaemon wearable = fedBy(port).start("wearable-101")) {
      awaitProblem(wearable, "sensor does not exist");
      Process sensor = new ProcessBuilder("socat", "-u", "-", "PTY,rawer,link=" + port).start();
      try {
        until(() -> !wearable.status().problems().toString().contains("sensor cannot be read"));
        String lines = Files.readString(RISING).replace("\n", "\r\n");
        sensor.getOutputStream().write(lines.getBytes(StandardCharsets.UTF_8));
        sensor.getOutputStream().flush();

        awaitRising(wearable);
      } finally {
        sensor.destroy();
      }
      awaitProblem(wearable, "sensor cannot be read");
    }
  }

  @Test
  void aBadRowDeepInAFileIsNamedByTheCheckAndWhenItIsReached() throws IOException {
    Site site =
        fedBy(
            Files.writeString(folder.resolve("cut.csv"), Files.readString(RISING) + "99,x,0,1\n"));

    Cli run = Cli.run("node", site.config("wearable-101"), "--check");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cut.csv:304");
    try (NodeDaemon wearable = site.start("wearable-101")) {
      awaitProblem(wearable, "cut.csv:304");
    }
  }

  private Site fedBy(Path source) throws IOException {
    return Site.withoutRadios(folder)
        .edit("wearable-101", "# source:", "source: '" + source + "' #");
  }

  private static void awaitRising(NodeDaemon wearable) {
    until(() -> fact(wearable, "alarms_kept") > 0);
    // 'inbed detect' finds it at the 190th sample.
    assertThat(fact(wearable, "samples")).isGreaterThan(180);
    assertThat(fact(wearable, "alarms_kept")).isOne();
  }
}
