package org.inbed.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.live.Bench.BAUD;
import static org.inbed.live.Bench.HEX;
import static org.inbed.live.Bench.NODE;
import static org.inbed.live.Bench.PEER;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.awaitility.Awaitility;
import org.inbed.cli.Main;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.Radios;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.radio.SendResult;
import org.inbed.testing.Needs;

/** What can go wrong with the port itself, which both drivers meet in the same code. */
class SerialPortFaultsTest extends OnBench {
  /** The least that a daemon does. */
  static final class Daemon {
    public static void main(String[] args) throws InterruptedException {
      var config = new RadioConfig.RcpRadio(new SerialSettings(Path.of(args[0]), BAUD));
      var host = new Host(config, NODE);
      Radios.onShutdown(config, host::close);
      Host.until(() -> !host.ups.isEmpty() || !host.downs.isEmpty());
      System.out.println(host.ups + " " + host.downs + " ready");
      Thread.currentThread().join();
    }
  }

  private static void remains(Duration time, Runnable assertion) {
    Awaitility.await()
        .dontCatchUncaughtExceptions()
        .during(time)
        .atMost(time.plusSeconds(20))
        .untilAsserted(assertion::run);
  }

  @Waiting
  void aMissingPortIsNamedAndAwaited() throws IOException {
    Host host = bench.rcpHost();
    assertThat(host.awaitDown()).contains(bench.port + " does not exist");
    bench.plugRcp();
    bench.assertCarriesTraffic(host.awaitUp(1));
  }

  @Waiting
  void unpluggingInMidFrameIsOneOutage() throws IOException {
    bench.plugRcp();
    Host host = bench.rcpHost().awaitUp(1);
    host.downs.clear(); // A busy machine may have needed two tries.
    bench.inject(HEX.parseHex("7e800671100061882ace"));
    bench.dongle.unplug();
    host.awaitDown();
    assertThat(host.send(PEER)).isEqualTo(SendResult.RADIO_FAULT);
    remains(Duration.ofSeconds(2), () -> assertThat(host.downs).hasSize(1));
    bench.dongle.plug();
    bench.assertCarriesTraffic(host.awaitUp(2));
    assertThat(host.frames).hasSize(1);
    assertThat(host.downs).hasSize(1);
  }

  @Waiting
  void everyReplugIsSurvived() throws IOException {
    bench.plugRcp();
    Host host = bench.rcpHost();
    for (int times = 1; times <= 20; times++) {
      bench.assertCarriesTraffic(host.awaitUp(times));
      bench.dongle.unplug();
      bench.dongle.plug();
    }
  }

  @Waiting
  void aPortThatIsLockedForTenSecondsIsAwaited() throws IOException {
    bench.plugRcp();
    Process holder =
        new ProcessBuilder(Needs.program("flock").toString(), bench.port.toString(), "cat").start();
    try {
      holder.getOutputStream().write('\n');
      holder.getOutputStream().flush();
      assertThat(holder.getInputStream().read()).as("the lock is held").isEqualTo('\n');
      Host host = bench.rcpHost();
      assertThat(host.awaitDown()).contains("in use by another program");
      remains(Duration.ofSeconds(10), () -> assertThat(host.ups).isEmpty());
      holder.getOutputStream().close();
      bench.assertCarriesTraffic(host.awaitUp(1));
      assertThat(host.downs).hasSize(1);
    } finally {
      holder.getOutputStream().close();
    }
  }

  @Waiting
  void aDongleThatStopsReadingBlocksNeitherTheHostNorItsStop() throws Exception {
    Process neverReads =
        new ProcessBuilder("socat", "-u", "stdin", "pty,raw,echo=0,link=" + bench.port).start();
    try {
      Host.until(() -> Files.exists(bench.port));
      Host host = bench.rcpHost();
      // The driver flushes the port when it opens it, so the buffer is kept full from outside.
      Host.until(
          () -> {
            new ProcessBuilder("dd", "if=/dev/zero", "of=" + bench.port, "bs=1", "oflag=nonblock")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
            return host.downs.stream().anyMatch(cause -> cause.contains("takes no more bytes"));
          });
      assertThat(host.downs)
          .last()
          .asString()
          .contains(bench.port + " at 115200 baud, RTS/CTS off");
      assertThat(host.send(PEER)).isEqualTo(SendResult.RADIO_FAULT);
      host.close();
    } finally {
      neverReads.destroyForcibly().waitFor();
    }
  }

  @Waiting
  void sigtermSwitchesTheRadioOff() throws Exception {
    bench.plugRcp();
    try (Jvm daemon = Jvm.start(folder, List.of(), Daemon.class.getName(), bench.port)) {
      assertThat(daemon.awaitOutput("ready")).contains("OpenThread RCP");
      assertThat(bench.peer.send(NODE)).isEqualTo(SendResult.SENT);
      daemon.process().destroy();
      daemon.process().waitFor();
    }
    assertThat(bench.requests).last().asString().matches("8.032000");
    assertThat(bench.peer.send(NODE)).isEqualTo(SendResult.NO_ACK);
  }

  @Waiting
  void aFrozenHostsDongleGoesOnAcknowledging() throws Exception {
    bench.plugRcp();
    try (Jvm daemon = Jvm.start(folder, List.of(), Daemon.class.getName(), bench.port)) {
      daemon.awaitOutput("ready");
      String freeze = "kill -STOP " + daemon.process().pid();
      assertThat(new ProcessBuilder("sh", "-c", freeze).start().waitFor()).isZero();
      for (int i = 0; i < 800; i++) {
        assertThat(bench.peer.send(NODE, new byte[100])).isEqualTo(SendResult.SENT);
      }
    }
  }

  /** A folder that cannot be written fails the library's loading as one mounted noexec does. */
  @Waiting
  void aLibraryThatCannotBeUnpackedNamesTheRemedyWhichWorks() throws IOException {
    bench.plugRcp();
    Path unusable = Files.createFile(folder.resolve("unusable"));
    String temp = "-Djava.io.tmpdir=" + unusable;
    String home = "-Duser.home=" + unusable;
    String daemon = Daemon.class.getName();
    try (Jvm failing = Jvm.start(folder, List.of(), temp, home, daemon, bench.port)) {
      assertThat(failing.awaitOutput("ready")).contains("noexec", "-DjSerialComm.library.path");
    }
    String build = System.getProperty("os.arch").equals("aarch64") ? "armv8_64" : "x86_64";
    try (InputStream library =
        SerialPort.class.getResourceAsStream("/Linux/" + build + "/libjSerialComm.so")) {
      Files.copy(library, folder.resolve("libjSerialComm.so"));
    }
    String remedy = "-DjSerialComm.library.path=" + folder;
    try (Jvm working = Jvm.start(folder, List.of(), temp, home, remedy, daemon, bench.port)) {
      assertThat(working.awaitOutput("ready")).contains("OpenThread RCP");
    }
  }

  @Waiting
  void aPortWithoutPermissionNamesTheGroup() throws IOException {
    bench.plugRcp();
    Files.setPosixFilePermissions(bench.port, Set.of());
    // Root may open anything, unless the child gives that right up.
    List<String> launcher =
        Files.isReadable(bench.port)
            ? List.of(Needs.program("setpriv").toString(), "--bounding-set=-all", "--inh-caps=-all")
            : List.of();
    try (Jvm probe = Jvm.start(folder, launcher, Main.class.getName(), "probe", bench.port)) {
      assertThat(probe.awaitOutput("dialout")).contains("permission denied", "dialout");
    }
  }
}
