package org.inbed.bench.live;

import static org.assertj.core.api.Assertions.assertThat;

import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;

class DaemonProcessTest {
  @Test
  void theBenchmarksMeasureTheFlagsThatTheLauncherGives() {
    assertThat(Needs.root().resolve("packaging/bin/inbed"))
        .content()
        .contains("\"$flags " + DaemonProcess.NODE_FLAGS + "\"")
        .contains("\"$flags " + DaemonProcess.BASE_FLAGS + "\"");
  }
}
