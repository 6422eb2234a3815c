package org.inbed.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.inbed.driver.spinel.SpinelFuzz;
import org.inbed.driver.udp.AirPacket;
import org.inbed.driver.xbee.XBeeFuzz;
import org.inbed.floorplan.drawing.DrawingFile;
import org.inbed.input.BadInput;
import org.inbed.recording.Recording;
import org.inbed.sim.links.LinkTrace;
import org.inbed.testing.Cli;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.inbed.wire.capture.PcapDecoder;

/**
 * The parsers that {@code .ci/fuzz} runs Jazzer on. Each may refuse its input, and nothing else.
 */
public enum FuzzTarget {
  FRAMES,
  XBEE,
  SPINEL,
  AIR,
  PCAP,
  DXF,
  IMPORT,
  K7,
  WARD,
  RECORDING;

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    valueOf(System.getProperty("fuzz.target").toUpperCase(Locale.ROOT))
        .accepts(input, Path.of(System.getProperty("fuzz.scratch")));
  }

  /** False if the input is properly refused. */
  boolean accepts(byte[] input, Path scratch) throws IOException {
    Path file = scratch.resolve("input");
    try {
      switch (this) {
        case FRAMES -> FrameFuzz.run(input);
        case XBEE -> XBeeFuzz.run(input);
        case SPINEL -> SpinelFuzz.run(input);
        case AIR -> {
          return AirPacket.decode(ByteBuffer.wrap(input)).isPresent();
        }
        case PCAP -> readCapture(input);
        case DXF -> DrawingFile.read(Files.write(file, input), null);
        case IMPORT -> {
          return imports(Files.write(file, input), scratch.resolve("ward.yaml"));
        }
        case K7 -> readTrace(Files.write(file, input));
        case WARD -> survivesSaving(WardFile.parse("input", new String(input, UTF_8)));
        case RECORDING -> Recording.read(Files.write(file, input));
      }
      return true;
    } catch (BadInput | PcapDecoder.Unreadable refusal) {
      return false;
    }
  }

  private static void readCapture(byte[] input) throws IOException, PcapDecoder.Unreadable {
    var in = new ByteArrayInputStream(input);
    var decoder = new PcapDecoder(in.readNBytes(PcapDecoder.FILE_HEADER_BYTES));
    while (in.available() >= PcapDecoder.RECORD_HEADER_BYTES) {
      byte[] header = in.readNBytes(PcapDecoder.RECORD_HEADER_BYTES);
      decoder.decode(header, in.readNBytes(decoder.bodyBytes(header)));
    }
  }

  private static boolean imports(Path drawing, Path ward) throws IOException {
    Files.deleteIfExists(ward);
    Cli run = Cli.run("import", drawing, "-o", ward);
    assertThat(run.err()).doesNotContain("\tat ");
    if (Files.exists(ward)) {
      mustRead(Files.readString(ward));
    }
    return run.status() == 0;
  }

  private static void readTrace(Path file) {
    LinkTrace trace = LinkTrace.read(file);
    int channel = trace.channels().isEmpty() ? 15 : trace.channels().first();
    int from = trace.nodes().first();
    int to = trace.nodes().last();
    assertThat(trace.frozen(channel).pdr(from, to, 0)).isBetween(0.0, 1.0);
    assertThat(trace.spanMicros()).isNotNegative();
    if (trace.spanMicros() > 0) {
      assertThat(trace.replayed(channel).pdr(from, to, trace.spanMicros())).isBetween(0.0, 1.0);
    }
  }

  private static void survivesSaving(Ward ward) {
    String saved = WardFile.toYaml(ward);
    assertThat(WardFile.toYaml(mustRead(saved))).isEqualTo(saved);
  }

  private static Ward mustRead(String ownOutput) {
    try {
      return WardFile.parse("saved", ownOutput);
    } catch (BadInput refusal) {
      throw new AssertionError("inbed cannot read what it wrote:\n" + ownOutput, refusal);
    }
  }
}
