package org.inbed.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text file as people save it, read line by line: gzipped or not, in UTF-8, UTF-16 or
 * Windows-1252, with or without a byte-order mark, and with any line ending.
 */
public final class TextFile implements AutoCloseable {
  /** Holds a day of six-axis motion at 100 Hz. */
  public static final long DEFAULT_MAX_BYTES = 512L << 20;

  public static final int MAX_LINE_CHARS = 1 << 20;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int SNIFF_BYTES = 512;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  /** Bytes that Western text hardly has: three accents in a row, unused codes, or bits of UTF-8. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[\\xA1-\\xFF]{3}|[\\x81\\x83\\x8D\\x8F\\x90\\x9D]|[\\xC2\\xC3][\\x80-\\xBF]");

  /** Turkish ğ, ı and ş, which would come out Icelandic, and Polish ł, ą and ż inside a word. */
  private static final Pattern OTHER_LATIN =
      Pattern.compile("[\\xD0\\xDD\\xDE\\xF0\\xFD\\xFE]|[A-Za-z][\\xB3\\xB9\\xBF][a-z]");

  /** The start of a line whose only accents are in a comment. A quote might make the # text. */
  private static final Pattern UP_TO_COMMENT = Pattern.compile("[^\"'#\\x80-\\xFF]*+(?<!\\S)#");

  private final String name;
  private final Reader reader;

  /** Eight-bit text is read a byte to a char, and each line decoded once it is whole. */
  private final boolean eightBit;

  private final char[] buffer = new char[1 << 14];
  private final StringBuilder partial = new StringBuilder();
  private int position;
  private int filled;
  private boolean afterCarriageReturn;
  private boolean hasComments;
  private long lineNumber;

  private TextFile(String name, InputStream bytes) throws IOException {
    this.name = name;
    bytes.mark(SNIFF_BYTES);
    byte[] start = bytes.readNBytes(SNIFF_BYTES);
    bytes.reset();
    Charset charset = charsetOf(start);
    eightBit = charset.equals(ISO_8859_1);
    reader = new InputStreamReader(bytes, charset);
  }

  public static TextFile open(Path file) {
    return open(file, DEFAULT_MAX_BYTES);
  }

  /** {@code maxBytes} bounds the text after unpacking. */
  public static TextFile open(Path file, long maxBytes) {
    try {
      InputStream bytes = BoundedBytes.open(file, maxBytes);
      try {
        return new TextFile(file.toString(), new BufferedInputStream(bytes));
      } catch (IOException | RuntimeException e) {
        bytes.close();
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The whole text, with every line ended by a line feed. A # comment may be in any code page. */
  public static String read(Path file, long maxBytes) {
    try (TextFile lines = open(file, maxBytes)) {
      lines.hasComments = true;
      var text = new StringBuilder();
      for (String line = lines.nextLine(); line != null; line = lines.nextLine()) {
        text.append(line).append('\n');
      }
      return text.toString();
    }
  }

  public String name() {
    return name;
  }

  /** The number, from 1, of the line that was read last. */
  public long lineNumber() {
    return lineNumber;
  }

  /** A fault at the line that was read last. */
  public BadInput fault(String problem, String mend) {
    return BadInput.at(name, lineNumber, problem, mend);
  }

  /** The next line without its ending, or null at the end of the file. */
  public @Nullable String nextLine() {
    partial.setLength(0);
    int bits = 0;
    while (position < filled || fill()) {
      if (afterCarriageReturn && buffer[position] == '\n') {
        position++;
      }
      afterCarriageReturn = false;
      int from = position;
      while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
        bits |= buffer[position++];
      }
      partial.append(buffer, from, position - from);
      if (partial.length() > MAX_LINE_CHARS) {
        lineNumber++;
        throw fault(
            "the line is longer than " + MAX_LINE_CHARS + " characters",
            "Check that this is the right file, and break the line up");
      }
      if (position < filled) {
        afterCarriageReturn = buffer[position++] == '\r';
        return finishLine(bits < 0x80);
      }
    }
    return partial.isEmpty() ? null : finishLine(bits < 0x80);
  }

  private String finishLine(boolean ascii) {
    lineNumber++;
    String line = partial.toString();
    if (line.indexOf(0) >= 0) {
      throw fault("this is binary data, not text", "Check the path, or save the file as text");
    }
    if (ascii) {
      return line;
    }
    String decoded = Normalizer.normalize(eightBit ? decode(line) : line, Normalizer.Form.NFC);
    // On any line, because files that were joined keep the marks of their parts.
    return decoded.charAt(0) == BYTE_ORDER_MARK ? decoded.substring(1) : decoded;
  }

  private String decode(String raw) {
    byte[] line = raw.getBytes(ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(line)).toString();
    } catch (CharacterCodingException e) {
      if (hasComments && UP_TO_COMMENT.matcher(raw).lookingAt()) {
        return new String(line, WINDOWS_1252);
      }
      if (NOT_WESTERN.matcher(raw).find()) {
        throw fault(
            "the text is neither UTF-8 nor Windows-1252, so its names would be misread",
            "Save the file as UTF-8");
      }
      if (OTHER_LATIN.matcher(raw).find()) {
        throw fault(
            "the text is not UTF-8, and its code page could be Western, Turkish or Central European",
            "Save the file as UTF-8");
      }
      return new String(line, WINDOWS_1252);
    }
  }

  private boolean fill() {
    try {
      position = 0;
      filled = Math.max(0, reader.read(buffer));
      return filled > 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Charset charsetOf(byte[] start) {
    String magic = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    if (magic.equals("504b0304") || magic.equals("d0cf11e0")) {
      throw BadInput.in(
          name, "this is a workbook or an archive, not text", "Save it as CSV, or unpack it");
    }
    if (magic.equals("fffe0000") || magic.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    // Without a mark, UTF-16 shows in the zero half of every digit, comma and line ending.
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    boolean wide = Math.abs(zeros[0] - zeros[1]) > start.length / 8;
    if (magic.startsWith("fffe") || magic.startsWith("feff")) {
      return magic.startsWith("fffe") ? UTF_16LE : UTF_16BE;
    }
    return !wide ? ISO_8859_1 : zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
