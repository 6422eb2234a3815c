package org.inbed.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemdTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  @TempDir Path folder;

  @Test
  void theWatchdogIsFedOnlyWhileTheLoopAnswers() throws IOException {
    Path told = Files.createFile(folder.resolve("told"));
    Path notify = folder.resolve("systemd-notify");
    Files.writeString(notify, "#!/bin/sh\necho \"$1\" >>\"$NOTIFY_SOCKET\"\n");
    assertThat(notify.toFile().setExecutable(true)).isTrue();
    var asked = new AtomicInteger();

    try (var systemd =
        new Systemd(
            Map.of("PATH", "" + folder, "NOTIFY_SOCKET", "" + told, "WATCHDOG_USEC", "200000"))) {
      systemd.ready(() -> asked.incrementAndGet() <= 2);
      await().atMost(PATIENCE).until(() -> asked.get() > 4);
    }

    await().atMost(PATIENCE).until(() -> Files.readString(told).contains("STOPPING"));
    assertThat(told).hasContent("READY=1\nWATCHDOG=1\nWATCHDOG=1\nSTOPPING=1");
  }
}
