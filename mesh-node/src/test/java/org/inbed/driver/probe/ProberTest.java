package org.inbed.driver.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProberTest {
  @TempDir Path dev;

  @Test
  void usbPortsAreListedOnceByTheirLastingNames() throws IOException {
    Path usb = Files.createFile(dev.resolve("ttyUSB0"));
    Path acm = Files.createFile(dev.resolve("ttyACM0"));
    Files.createFile(dev.resolve("tty1"));
    Path byId = Files.createDirectories(dev.resolve("serial/by-id"));
    Path lasting = Files.createSymbolicLink(byId.resolve("usb-dongle"), usb);
    Files.createSymbolicLink(byId.resolve("usb-stale"), dev.resolve("ttyUSB9"));
    assertThat(Prober.candidates(dev)).containsExactly(lasting, acm);
  }

  @Test
  void aMissingPortIsNamed() {
    Cli probe = Cli.run("probe", dev.resolve("absent"));
    assertThat(probe.status()).isEqualTo(1);
    assertThat(probe.out()).contains("absent does not exist");
  }

  @Test
  void aFileIsLeftAlone() throws IOException {
    Path file = Files.writeString(dev.resolve("notes"), "mine");
    assertThat(Cli.run("probe", file, "--json").json().at("/ports/0/problem").asText())
        .contains("cannot be opened as a serial port");
    assertThat(file).hasContent("mine");
  }
}
