package org.inbed.console.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.inbed.input.Names;
import org.jspecify.annotations.Nullable;

/** A request's JSON object. Each getter turns the request down if its field is missing or wrong. */
public final class Body {
  private static final ObjectMapper READER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  private final JsonNode object;

  private Body(JsonNode object) {
    if (!object.isObject()) {
      throw HttpError.badRequest("A JSON object is expected.");
    }
    this.object = object;
  }

  static Body parse(@Nullable Buffer bytes) {
    try {
      boolean empty = bytes == null || bytes.length() == 0;
      return new Body(
          empty ? READER.createObjectNode() : READER.readTree(requireNonNull(bytes).getBytes()));
    } catch (IOException e) {
      throw HttpError.badRequest("The body is not valid JSON.");
    }
  }

  /** A misspelt field must not pass for one that was left out. */
  Body allowing(List<String> known) {
    for (String field : fields()) {
      if (!known.contains(field)) {
        throw HttpError.badRequest(
            "Unknown field " + Names.quote(field) + ". Use: " + String.join(", ", known) + ".");
      }
    }
    return this;
  }

  public List<String> fields() {
    return object.properties().stream().map(Map.Entry::getKey).toList();
  }

  public boolean has(String field) {
    return object.hasNonNull(field);
  }

  public Body object(String field) {
    return new Body(object.path(field));
  }

  public String text(String field) {
    require(object.path(field).isTextual(), field, "text");
    return object.path(field).textValue();
  }

  /** One line that is not blank, without the spaces around it. */
  public String line(String field, int maxLength) {
    String text = text(field).strip();
    require(
        !text.isEmpty()
            && text.length() <= maxLength
            && text.chars().noneMatch(Character::isISOControl),
        field,
        "one line of 1 to " + maxLength + " characters");
    return text;
  }

  public int integer(String field, int min, int max) {
    JsonNode value = object.path(field);
    require(
        value.isInt() && value.intValue() >= min && value.intValue() <= max,
        field,
        "a whole number from " + min + " to " + max);
    return value.intValue();
  }

  public boolean bool(String field) {
    require(object.path(field).isBoolean(), field, "true or false");
    return object.path(field).booleanValue();
  }

  public <E extends Enum<E>> E choice(String field, Class<E> type) {
    return Words.parse(type, field, object.path(field).asText());
  }

  private static void require(boolean holds, String field, String what) {
    if (!holds) {
      throw HttpError.badRequest("'" + field + "' must be " + what + ".");
    }
  }
}
