package org.inbed.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.wire.Envelope;
import org.inbed.wire.capture.PcapDecoder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecodeTest {
  static final Path WARD = Needs.root().resolve("config/wards/trial.yaml");
  @TempDir static Path folder;
  static Path capture;

  @BeforeAll
  static void simulate() {
    capture = folder.resolve("ward.pcap");
    Cli run = Cli.run("simulate", WARD, "--duration=130s", "--alarms=1", "--pcap", capture);
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void aSimulatedCaptureOpensWithThePrivateKeysBesideIt() throws IOException {
    Cli run = Cli.run("decode", capture, "--json");

    assertThat(run.json().get("totals").fieldNames())
        .toIterable()
        .containsExactly("mac_ack", "opened");
    assertThat(run.out())
        .contains("new {device 101", "by 101 (verified)", "event rising", "first_relay", "receipt")
        .doesNotContain("WRONG");
    assertThat(Files.getPosixFilePermissions(CaptureKeys.beside(capture)))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(Cli.run("decode", capture, "--config", WARD, "--json")).isEqualTo(run);
  }

  @Test
  void anotherWardsKeysOpenNothingAndAreNamed() {
    Cli.run("provision", WARD, "-o", folder.resolve("other"));

    Cli run = Cli.run("decode", capture, "--config", folder.resolve("other/base/base.yaml"));

    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("Wrong key", "ward.pcap.keys.yaml");
    assertThat(run.out()).contains("not authentic").doesNotContain("rising");
  }

  @Test
  void aCaptureCutShortIsReadUpToTheCutAndWithoutKeysShowsHeaders() throws IOException {
    byte[] whole = Files.readAllBytes(capture);
    Path cut = Files.write(folder.resolve("cut.pcap"), Arrays.copyOf(whole, whole.length - 3));

    Cli run = Cli.run("decode", cut, "--json");

    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("middle of a frame", "--config");
    assertThat(run.json().get("frames")).hasSize(frames().size() - 1);
    assertThat(run.out()).doesNotContain("opened");
  }

  @Test
  void badInputIsNamed() {
    assertThat(
            List.of(
                Cli.run("decode", WARD),
                Cli.run("decode", folder),
                Cli.run("decode", folder.resolve("none.pcap")),
                Cli.run("decode", capture, "--annotate", capture),
                Cli.run("decode", folder.resolve("none.pcap"), "--config", WARD)))
        .allSatisfy(
            run -> {
              assertThat(run.status()).isEqualTo(2);
              assertThat(run.err()).hasLineCount(1);
            });
  }

  @Test
  void wiresharkReadsEveryHeaderAsTheCodecDoes() throws Exception {
    List<String> expected = new ArrayList<>();
    try (var in = Files.newInputStream(capture)) {
      var decoder = new PcapDecoder(in.readNBytes(PcapDecoder.FILE_HEADER_BYTES));
      while (in.available() > 0) {
        byte[] head = in.readNBytes(PcapDecoder.RECORD_HEADER_BYTES);
        var entry = decoder.decode(head, in.readNBytes(decoder.bodyBytes(head)));
        Envelope e = Envelope.of(((PcapDecoder.Entry.Valid) entry).captured().frame().payload());
        if (e != null) {
          String pseudonym = e.pseudonym() == 0 ? "" : "0x%04x".formatted(e.pseudonym());
          expected.add(
              "%d\t0x%016x\t%d\t%s\t".formatted(e.keyId(), e.session(), e.counter(), pseudonym));
        }
      }
    }

    assertThat(
            tshark(
                capture,
                "inbed.key",
                "inbed.session",
                "inbed.counter",
                "inbed.pseudonym",
                "_ws.expert.message"))
        .hasSizeGreaterThan(100)
        .isEqualTo(expected);
  }

  @Test
  void wiresharkShowsTheWordsOfAnAnnotatedCopy() throws Exception {
    Path copy = folder.resolve("words.pcap");
    Cli.run("decode", capture, "--annotate", copy);

    assertThat(tshark(copy, "inbed.text"))
        .isEqualTo(
            frames()
                .valueStream()
                .filter(frame -> frame.get("verdict").asText().equals("opened"))
                .map(frame -> frame.get("text").asText())
                .toList());
  }

  private static JsonNode frames() {
    return Cli.run("decode", capture, "--json").json().get("frames");
  }

  private static List<String> tshark(Path file, String... fields) throws Exception {
    Path dissector = Needs.root().resolve("config/wireshark/inbed.lua");
    List<String> command = new ArrayList<>(List.of("" + Needs.program("tshark"), "-n", "-Tfields"));
    command.addAll(List.of("-X", "lua_script:" + dissector, "-Y", "inbed", "-r", "" + file));
    Arrays.stream(fields).forEach(field -> command.add("-e" + field));
    Path errors = folder.resolve("tshark.log");
    Process tshark = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    String out = new String(tshark.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(tshark.waitFor()).as(Files.readString(errors)).isZero();
    return out.lines().toList();
  }
}
