package org.inbed.sim.air;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.inbed.radio.Radio;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PcapRecorderTest {
  @Test
  void tsharkReadsTheCapture(@TempDir Path folder) throws Exception {
    var command = new ArrayList<>(List.of(Needs.program("tshark").toString(), "-T", "fields"));
    Path file = folder.resolve("air.pcap");
    Room room = new Room().link(1, 2, -60);
    room.host(2);
    try (var recorder = new PcapRecorder(file)) {
      room.air.observe(recorder);
      Host sender = room.host(1);
      sender.send(2, 10, 1);
      sender.send(Radio.BROADCAST, 10, 1);
    }
    for (String field : List.of("fcs_ok", "ack_request", "dst_pan", "src16", "dst16")) {
      command.addAll(List.of("-e", "wpan." + field));
    }
    command.addAll(List.of("-e", "wpan-tap.ch_num", "-r", file.toString()));
    Process tshark =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String fields = new String(tshark.getInputStream().readAllBytes(), UTF_8);
    assertThat(fields.replace("True", "1").replace("False", "0").lines())
        .containsExactly(
            "1\t1\t0xface\t0x0001\t0x0002\t20",
            "1\t0\t\t\t\t20",
            "1\t0\t0xface\t0x0001\t0xffff\t20");
  }
}
