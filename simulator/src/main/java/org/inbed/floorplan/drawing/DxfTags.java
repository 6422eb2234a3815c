package org.inbed.floorplan.drawing;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.inbed.input.BadInput;
import org.jspecify.annotations.Nullable;

/** Streams a DXF's pairs of lines, a group code and a value, as one entity at a time. */
final class DxfTags {
  static final long MAX_CHARS = 128L << 20;
  static final String EXPORT_LESS = "Export one floor, with only the layers that show walls";
  private static final int MAX_LINE_CHARS = 16_384;
  private static final int MAX_ENTITY_TAGS = 500_000;
  private static final int MAX_ENTITY_CHARS = 16 << 20;

  /** Higher codes hold comments, colours, embedded data and the like: nothing that is drawn. */
  private static final int LAST_USEFUL_CODE = 230;

  private final Path file;
  private final Reader in;
  private final char[] buffer = new char[1 << 16];
  private final char[] text = new char[MAX_LINE_CHARS];
  private int position;
  private int filled;
  private long charsRead;
  private boolean afterReturn;
  private int line;
  private int textLength;
  private @Nullable String nextType;

  DxfTags(Path file, Reader in) {
    this.file = file;
    this.in = in;
  }

  static BadInput tooLarge(Path file) {
    return BadInput.in(
        file, "the file is over the limit of " + (MAX_CHARS >> 20) + " MB", EXPORT_LESS);
  }

  Path file() {
    return file;
  }

  /** The next code 0 with the tags that follow it, or null at the end of the file. */
  @Nullable DxfEntity next() throws IOException {
    if (line == 0) {
      readUpToNextType();
    }
    String type = nextType;
    if (type == null || type.equals("EOF")) {
      return null;
    }
    int start = line;
    return new DxfEntity(file, type, start, readUpToNextType());
  }

  private List<DxfEntity.Tag> readUpToNextType() throws IOException {
    List<DxfEntity.Tag> tags = new ArrayList<>();
    nextType = null;
    int start = line;
    int chars = 0;
    while (readLine()) {
      int code = code();
      if (code < 0) {
        continue;
      }
      if (!readLine()) {
        break;
      }
      if (code == 0) {
        nextType = value().toUpperCase(Locale.ROOT);
        break;
      }
      if (code <= LAST_USEFUL_CODE) {
        tags.add(new DxfEntity.Tag(code, value(), line));
        chars += textLength;
        if (tags.size() > MAX_ENTITY_TAGS || chars > MAX_ENTITY_CHARS) {
          throw BadInput.at(
              file,
              start,
              "this entity is over the limit of " + MAX_ENTITY_TAGS + " values or 16 MB",
              EXPORT_LESS);
        }
      }
    }
    return tags;
  }

  private String value() {
    return new String(text, 0, textLength).trim();
  }

  /** The current line as a group code, or -1 if it is blank. */
  private int code() {
    int code = -1;
    for (int i = 0; i < textLength; i++) {
      char c = text[i];
      if (c >= '0' && c <= '9' && code < 1000) {
        code = Math.max(code, 0) * 10 + (c - '0');
      } else if (c != ' ' && c != '\t' && c != '\ufeff') {
        throw line == 1
            ? BadInput.in(file, "this is neither DXF nor GeoJSON", "Export the plan as ASCII DXF")
            : damaged("a DXF group code, which is a small number, should stand here");
      }
    }
    return code;
  }

  private boolean readLine() throws IOException {
    textLength = 0;
    line++;
    while (position < filled || fill()) {
      char c = buffer[position++];
      boolean secondHalfOfBreak = c == '\n' && afterReturn;
      afterReturn = c == '\r';
      if (secondHalfOfBreak) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        return true;
      }
      if (textLength == MAX_LINE_CHARS) {
        throw damaged("this line is over the limit of " + MAX_LINE_CHARS + " characters");
      }
      text[textLength++] = c;
    }
    return textLength > 0;
  }

  private boolean fill() throws IOException {
    position = 0;
    filled = Math.max(0, in.read(buffer));
    charsRead += filled;
    if (charsRead > MAX_CHARS) {
      throw tooLarge(file);
    }
    return filled > 0;
  }

  BadInput damaged(String problem) {
    return BadInput.at(file, line, problem, "Export the drawing again as ASCII DXF");
  }
}
