package org.inbed.wire.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inbed.wire.capture.PcapDecoder.Entry;
import org.junit.jupiter.api.Test;

class PcapTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final MacFrame FRAME =
      MacFrame.data(3, 0xFACE, 1, 2, HEX.parseHex("082a120568656c6c6f"));
  private static final byte[] RECORD =
      PcapEncoder.record(
          new CapturedFrame(5_000_007, OptionalInt.of(15), OptionalDouble.of(-61), FRAME));

  @Test
  void framesMatchBytesThatTsharkAccepts() {
    assertThat(HEX.formatHex(FRAME.toPsdu())).isEqualTo("618803cefa02000100082a120568656c6c6f9db7");
    assertThat(HEX.formatHex(MacFrame.ack(3).toPsdu())).isEqualTo("0200032387");
  }

  @Test
  void aRecordReadsBack() throws Exception {
    CapturedFrame read = ((Entry.Valid) decode(RECORD)).captured();
    assertThat(PcapEncoder.record(read)).isEqualTo(RECORD);
    assertThat(read.micros()).isEqualTo(5_000_007);
    assertThat(read.rssiDbm()).hasValue(-61);
  }

  @Test
  void aDamagedOrShortRecordIsSkipped() throws Exception {
    byte[] damaged = RECORD.clone();
    damaged[damaged.length - 4] ^= 1;
    assertThat(decode(damaged)).isEqualTo(new Entry.Skipped(5_000_007, "wrong FCS"));
    for (int length = PcapDecoder.RECORD_HEADER_BYTES; length < RECORD.length; length++) {
      assertThat(decode(Arrays.copyOf(RECORD, length))).isInstanceOf(Entry.Skipped.class);
    }
  }

  @Property(tries = 2000, seed = "1")
  void noDamageMakesItThrow(@ForAll int place, @ForAll byte value) throws Exception {
    byte[] damaged = RECORD.clone();
    damaged[Math.floorMod(place, damaged.length)] = value;
    if (decode(damaged) instanceof Entry.Valid valid) {
      assertThat(valid.captured().frame().payload()).startsWith(FRAME.payload());
    }
  }

  @Test
  void readsBigEndianNanosecondsWithoutFcs() throws Exception {
    var decoder =
        new PcapDecoder(ByteBuffer.allocate(24).putInt(0xA1B23C4D).putInt(20, 230).array());
    byte[] header = ByteBuffer.allocate(16).putInt(1).putInt(2000).putInt(3).putInt(3).array();
    assertThat(decoder.bodyBytes(header)).isEqualTo(3);
    CapturedFrame read = ((Entry.Valid) decoder.decode(header, HEX.parseHex("020009"))).captured();
    assertThat(read.micros()).isEqualTo(1_000_002);
    assertThat(read.frame().sequence()).isEqualTo(9);
  }

  @Test
  void otherFilesAreRefusedWithTheMend() {
    byte[] ethernet = PcapEncoder.fileHeader();
    ethernet[21] = 0;
    assertThatThrownBy(() -> new PcapDecoder(ethernet)).hasMessageContaining("195, 230 or 283");
    assertThatThrownBy(() -> new PcapDecoder(Arrays.copyOf(HEX.parseHex("0a0d0d0a"), 24)))
        .hasMessageContaining("editcap");
  }

  private static Entry decode(byte[] record) throws PcapDecoder.Unreadable {
    int split = PcapDecoder.RECORD_HEADER_BYTES;
    return new PcapDecoder(PcapEncoder.fileHeader())
        .decode(Arrays.copyOf(record, split), Arrays.copyOfRange(record, split, record.length));
  }
}
