package org.inbed.floorplan.drawing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes a DXF's names and texts: UTF-8 since 2007, before that a code page and escapes. */
final class DxfText {
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\[Uu]\\+(\\p{XDigit}{4})|\\\\[Mm]\\+([1-5])(\\p{XDigit}{4})");
  private static final List<String> ESCAPE_PAGES = List.of("932", "950", "949", "1361", "936");
  private static final Pattern FORMATTING =
      Pattern.compile("\\\\[ACFHQTWcfp][^;]{0,200};|\\\\[LlOoKk]|[{}]|%%[uUoO]");
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private final boolean alreadyDecoded;
  private Charset codePage = WESTERN;

  DxfText(boolean alreadyDecoded) {
    this.alreadyDecoded = alreadyDecoded;
  }

  /** Takes the header's {@code $DWGCODEPAGE}, such as ANSI_1251 or DOS850. */
  void useCodePage(String name) {
    codePage = charset(name.toUpperCase(Locale.ROOT).replaceFirst("^(ANSI_|DOS)", ""));
  }

  private static Charset charset(String page) {
    for (String name : List.of("windows-" + page, "ms" + page, "cp" + page, page)) {
      if (name.matches("\\p{Alnum}[\\w-]*") && Charset.isSupported(name)) {
        return Charset.forName(name);
      }
    }
    return WESTERN;
  }

  String name(String raw) {
    String text = ESCAPE.matcher(decode(raw)).replaceAll(DxfText::unescape);
    return Normalizer.normalize(text, Normalizer.Form.NFC).replaceAll("[\\p{Cc}\\p{Cs}]", " ");
  }

  /** The words of a TEXT or MTEXT on one line, without fonts, colours and underlining. */
  String words(String raw) {
    String plain = FORMATTING.matcher(name(raw)).replaceAll("");
    return plain.replaceAll("(?:\\\\[P~]|\\s)++", " ").strip();
  }

  /** Valid UTF-8 is taken as such, since many programs write it under any header. */
  private String decode(String raw) {
    if (alreadyDecoded) {
      return raw;
    }
    byte[] bytes = raw.getBytes(ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, codePage);
    }
  }

  private static String unescape(MatchResult escape) {
    if (escape.group(1) != null) {
      return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
    }
    Charset page = charset(ESCAPE_PAGES.get(Integer.parseInt(escape.group(2)) - 1));
    return Matcher.quoteReplacement(new String(HexFormat.of().parseHex(escape.group(3)), page));
  }
}
