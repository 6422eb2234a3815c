package org.inbed.floorplan.drawing;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Utf8;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.input.BadInput;

/** Parses a GeoJSON file within limits. Such files are often one long line, so not by TextFile. */
final class GeoJsonFile {
  private static final int MAX_BYTES = 32 << 20;
  private static final int MAX_TOKENS = 1_000_000;
  private static final int MAX_DEPTH = 32;

  private GeoJsonFile() {}

  static JsonNode parse(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    }
    if (bytes.length > MAX_BYTES) {
      throw overLimit(file);
    }
    boolean wide = bytes.length > 1 && (bytes[0] == 0 || bytes[1] == 0 || bytes[0] >> 1 == -1);
    try {
      return wide || Utf8.isWellFormed(bytes)
          ? mapper().readTree(bytes)
          : mapper().readTree(new String(bytes, Charset.forName("windows-1252")));
    } catch (StreamConstraintsException e) {
      throw overLimit(file);
    } catch (CharConversionException e) {
      throw BadInput.in(file, "the text is damaged", "Export the GeoJSON again, as UTF-8");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw BadInput.in(
          at == null ? file : file + ":" + at.getLineNr() + ":" + at.getColumnNr(),
          "this is not valid JSON (" + e.getOriginalMessage().split("[:(\n]", 2)[0].strip() + ")",
          "Mend it there, or export the GeoJSON again");
    }
  }

  private static ObjectMapper mapper() {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxTokenCount(MAX_TOKENS)
                    .build())
            .build();
    return new ObjectMapper(factory).enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  }

  private static BadInput overLimit(Path file) {
    return BadInput.in(
        file,
        "the file is over the limit of %d MB, %d JSON tokens or %d levels of nesting"
            .formatted(MAX_BYTES >> 20, MAX_TOKENS, MAX_DEPTH),
        DxfTags.EXPORT_LESS);
  }
}
