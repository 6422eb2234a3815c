package org.inbed.ward;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.inbed.input.BadInput;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Keeps the published schema in step with the reader. */
class WardSchemaTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final JsonNode schema;
  private final JsonNode sample;

  WardSchemaTest() throws IOException {
    schema = JSON.readTree(Needs.root().resolve("config/ward.schema.json").toFile());
    sample =
        load(Needs.root().resolve("base-station/src/test/resources/org/inbed/ward/version-1.yaml"));
  }

  private static JsonNode load(Path yaml) throws IOException {
    return JSON.valueToTree(
        new Load(LoadSettings.builder().build()).loadFromString(Files.readString(yaml)));
  }

  @Test
  void theSamplesAreValid() throws IOException {
    var validator =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(schema);
    assertThat(validator.validate(sample)).isEmpty();
    assertThat(validator.validate(load(Needs.root().resolve("config/wards/demo.yaml")))).isEmpty();
    assertThat(validator.validate(JSON.readTree("{\"base\": {\"at\": [1]}}"))).isNotEmpty();
  }

  @Test
  void keysRangesWordsAndDefaultsAgree() {
    compare(schema, sample);
  }

  private void compare(JsonNode rule, JsonNode value) {
    if (rule.has("items")) {
      value.forEach(item -> compare(rule.get("items"), item));
    } else if (rule.has("properties")) {
      var map = (ObjectNode) value;
      Set<String> keys =
          rule.get("properties").properties().stream()
              .map(Map.Entry::getKey)
              .collect(Collectors.toSet());
      assertThat(offered(faultWith(map, "qqqqqq", "1"))).containsExactlyInAnyOrderElementsOf(keys);
      for (String key : keys.stream().filter(map::has).toList()) {
        compareKey(rule.get("properties").get(key), map, key);
        compare(rule.get("properties").get(key), map.get(key));
      }
    }
  }

  private void compareKey(JsonNode rule, ObjectNode map, String key) {
    if (rule.has("minimum")) {
      assertThat(faultWith(map, key, rule.get("minimum").asText())).as(key).isEmpty();
      assertThat(faultWith(map, key, rule.get("maximum").asText())).as(key).isEmpty();
      assertThat(faultWith(map, key, "" + (rule.get("minimum").asDouble() - 1)))
          .as(key)
          .isNotEmpty();
      assertThat(faultWith(map, key, "" + (rule.get("maximum").asDouble() + 1)))
          .as(key)
          .isNotEmpty();
    }
    if (rule.has("enum")) {
      List<String> words = rule.get("enum").valueStream().map(JsonNode::asText).toList();
      assertThat(words).as(key).containsAll(offered(faultWith(map, key, "qqqqqq")));
    }
    if (rule.has("default")) {
      assertThat(readWith(map, key, rule.get("default").asText()))
          .as(key)
          .isEqualTo(readWith(map, key, null));
    }
  }

  private static List<String> offered(String fault) {
    return List.of(fault.replaceAll("(?s).*Use one of: ([^.]*).*", "$1").split(", "));
  }

  private String faultWith(ObjectNode map, String key, String value) {
    try {
      readWith(map, key, value);
      return "";
    } catch (BadInput e) {
      return e.getMessage();
    }
  }

  private Ward readWith(ObjectNode map, String key, String value) {
    JsonNode before = map.get(key);
    map.put(key, value);
    String json = sample.toString();
    if (before == null) {
      map.remove(key);
    } else {
      map.set(key, before);
    }
    return WardFile.parse("w", json);
  }
}
