package org.inbed.driver;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inbed.driver.serial.Codec;
import org.inbed.driver.serial.FrameDecoder;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Byte vectors that independent implementations of the two serial protocols produced. */
public final class Vectors {
  public static final HexFormat HEX = HexFormat.of();

  /** {@code wire} and {@code otherWire} are the two framings of {@code plain}, in hex. */
  public record Row(
      String name, String kind, String plain, String wire, String otherWire, String meaning) {
    public byte[] bytes() {
      return HEX.parseHex(plain);
    }

    /** The value of {@code key=value} in the meaning, or null. */
    public String field(String key) {
      Matcher field = Pattern.compile("\\b" + key + "=([^ ;]*)").matcher(meaning);
      return field.find() ? field.group(1) : null;
    }

    public int number(String key) {
      return Integer.decode(field(key));
    }
  }

  private Vectors() {}

  public static Stream<DynamicTest> each(String file, ThrowingConsumer<Row> check)
      throws IOException {
    return DynamicTest.stream(
        Files.readAllLines(Needs.shared("radios/" + file)).stream()
            .filter(line -> !line.startsWith("#"))
            .skip(1)
            .map(Splitter.on('\t')::splitToList)
            .map(c -> new Row(c.get(0), c.get(1), c.get(3), c.get(4), c.get(5), c.get(6))),
        Row::name,
        check);
  }

  /** The frames must come out whether the bytes come singly or cut in two at any place. */
  public static void assertDecodes(Supplier<FrameDecoder> decoder, String wire, String... frames) {
    byte[] bytes = HEX.parseHex(wire);
    for (int cut = 0; cut <= bytes.length; cut++) {
      byte[] head = Arrays.copyOf(bytes, cut);
      byte[] tail = Arrays.copyOfRange(bytes, cut, bytes.length);
      assertThat(decode(decoder.get(), List.of(head, tail)))
          .as("cut at %d", cut)
          .containsExactly(frames);
    }
    List<byte[]> singly = new ArrayList<>();
    for (byte b : bytes) {
      singly.add(new byte[] {b});
    }
    assertThat(decode(decoder.get(), singly)).as("singly").containsExactly(frames);
  }

  public static List<String> decode(FrameDecoder decoder, List<byte[]> reads) {
    var codec = new Codec(decoder);
    List<String> frames = new ArrayList<>();
    reads.forEach(read -> codec.decode(read, read.length, f -> frames.add(HEX.formatHex(f))));
    return frames;
  }
}
