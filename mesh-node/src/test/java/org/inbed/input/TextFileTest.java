package org.inbed.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  @TempDir Path folder;

  private String read(byte[] bytes, long limit) throws IOException {
    return TextFile.read(Files.write(folder.resolve("file"), bytes), limit);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void everyEncodingAndLineEndingGivesTheSameText(String charset, boolean marked)
      throws IOException {
    byte[] bytes =
        ((marked ? "\uFEFF" : "") + "Süd €\r\n\r\nb\rc\nd").getBytes(Charset.forName(charset));
    assertThat(read(bytes, 1000)).isEqualTo("Süd €\n\nb\nc\nd\n");
    assertThat(read(gzip(bytes), 1000)).isEqualTo("Süd €\n\nb\nc\nd\n");
  }

  @Test
  void aLineEndingSplitAcrossReadsIsOneEnding() throws IOException {
    String text = "ab\r\n".repeat(3) + "x\r\n".repeat(30_000);
    assertThat(read(text.getBytes(StandardCharsets.UTF_8), 1 << 20))
        .isEqualTo(text.replace("\r", ""));
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Палата", "Shift_JIS,病室ゴ", "GBK,病房", "EUC-KR,병실"})
  void anotherCodePageIsRefusedRatherThanMisread(String charset, String name) {
    assertThatThrownBy(() -> read(("a\n" + name).getBytes(Charset.forName(charset)), 99))
        .hasMessageContaining(":2: the text is neither UTF-8");
  }

  @ParameterizedTest
  @CsvSource({"windows-1254,Yoğun bakım", "windows-1254,İç", "windows-1250,Oddziały"})
  void anotherLatinCodePageIsRefusedRatherThanMisread(String charset, String name) {
    assertThatThrownBy(() -> read(name.getBytes(Charset.forName(charset)), 99))
        .hasMessageContaining("could be Western, Turkish or Central European");
  }

  @Test
  void aCommentMayBeInAnyCodePage() throws IOException {
    Charset russian = Charset.forName("windows-1251");
    assertThat(read("# Палата\nid: 3 # Палата".getBytes(russian), 99)).contains("\nid: 3 # ");
    for (String name : new String[] {"name: 'No #1 Палата'", "name: No#1 Палата"}) {
      assertThatThrownBy(() -> read(name.getBytes(russian), 99)).hasMessageContaining("UTF-8");
    }
  }

  @Test
  void accentsAreComposed() throws IOException {
    assertThat(read("Su\u0308d".getBytes(StandardCharsets.UTF_8), 99)).isEqualTo("Süd\n");
    assertThat(read("Größe".getBytes(StandardCharsets.ISO_8859_1), 99)).isEqualTo("Größe\n");
  }

  @Test
  void limitsAreNamed() throws IOException {
    byte[] bomb = gzip("1,2\n".repeat(2_000_000).getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(() -> read(bomb, 1 << 30)).hasMessageContaining("100 times its size");
    byte[] understated = Bytes.concat(bomb, gzip(new byte[] {'1'}));
    assertThatThrownBy(() -> read(understated, 1 << 30)).hasMessageContaining("100 times its size");
    assertThatThrownBy(() -> read(bomb, 1 << 20)).hasMessageContaining("more than 1 MB");
    byte[] endless = "x".repeat(2 << 20).getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> read(endless, 1 << 30)).hasMessageContaining(":1: the line is longer");
    assertThatThrownBy(() -> read(endless, 100)).hasMessageContaining("more than 100 bytes");
  }

  @Test
  void whatIsNotTextIsRefused() throws IOException {
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 9}, 99))
        .hasMessageContaining("workbook");
    assertThatThrownBy(() -> read(new byte[64], 99)).hasMessageContaining("binary");
    assertThatThrownBy(() -> TextFile.open(folder)).hasMessageContaining("folder");
    byte[] cut = Arrays.copyOf(gzip("some lines\nof text\n".getBytes(StandardCharsets.UTF_8)), 18);
    assertThatThrownBy(() -> read(cut, Long.MAX_VALUE)).hasMessageContaining("cut short");
  }
}
