package org.inbed.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.inbed.testing.Cli;
import org.inbed.wire.capture.CapturedFrame;
import org.inbed.wire.capture.MacFrame;
import org.inbed.wire.capture.PcapEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaptureFileTest {
  @TempDir Path folder;

  @Test
  void aLongCaptureKeepsTwoWholeFiles() {
    var frame =
        new CapturedFrame(
            0, OptionalInt.of(20), OptionalDouble.of(-60), MacFrame.data(1, 7, 1, 0, new byte[9]));
    var capture = new CaptureFile(folder.resolve("r.pcap"), 10L * PcapEncoder.record(frame).length);
    capture.start();

    for (int i = 0; i < 33; i++) {
      capture.add(frame);
    }
    capture.close();

    await().atMost(Duration.ofMinutes(1)).until(() -> read("r.pcap").startsWith("3 frames"));
    assertThat(read("r.pcap.1")).startsWith("10 frames");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  private String read(String name) {
    return Cli.run("decode", folder.resolve(name)).err();
  }
}
