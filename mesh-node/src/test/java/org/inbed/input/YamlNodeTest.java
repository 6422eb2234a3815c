package org.inbed.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlNodeTest {
  private static List<Object> read(String yaml) {
    return YamlNode.parse(
        "c.yaml",
        yaml,
        root ->
            List.of(
                root.get("name").text(),
                root.get("radio").get("channel").integer(11, 26, 20),
                root.get("radio").get("power").number(-10, 10, 0),
                root.get("every").duration(Duration.ZERO, Duration.ofHours(1), Duration.ZERO),
                root.get("on").bool(false)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0101", "No", "1e3", "12:30", "2024-01-02"})
  void aScalarStaysText(String name) {
    assertThat(read("name: " + name).get(0)).isEqualTo(name);
  }

  @Test
  void typesComeWhenAskedFor() {
    assertThat(read("name: &n x\nradio:\n  <<: {channel: 011}\n  power: 2,5\nevery: 90s\non: Yes"))
        .containsExactly("x", 11, 2.5, Duration.ofSeconds(90), true);
  }

  @Test
  void whatIsPastedOrTypedInFullWidthIsRead() {
    assertThat(read("```yaml\nname: x\nradio: {channel: １２, power: －２．５}\n```\n"))
        .startsWith("x", 12, -2.5);
  }

  @Test
  void anOverlongListIsRefusedBeforeItsEnd() {
    assertThatThrownBy(() -> read("name:\n" + "- x\n".repeat(50_001) + "]"))
        .hasMessageContaining("c.yaml:2: what begins here has too many items. Use at most 50000");
  }

  @Test
  void allFaultsComeTogetherInTheOrderOfTheFile() {
    assertThatThrownBy(() -> read("radio:\n  chanel: 12\n  power: 99\nevery: 5\non: 1\non: no\n"))
        .hasMessage(
            """
            c.yaml:1: name is missing. Add it.
            c.yaml:2: unknown key 'chanel' in radio. Write 'channel' if you meant that.
            c.yaml:3: radio.power '99' is out of range. Use a number from -10 to 10.
            c.yaml:4: every '5' is not a duration. Write it like 500ms, 90s, 5m, 8h or 14d.
            c.yaml:5: on '1' is neither true nor false. Write true or false.
            c.yaml:6: the key 'on' is already on line 5. Keep one of the two.""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name: x/radio:/\tchannel: 12|Indent with spaces",
        "name: x/radio: {power: 2,5}|write decimals with a point",
        "name: x/---/name: y|c.yaml:3: a second document",
        "name: &a [*a]|no finished anchor",
        "name: [1, 2|not valid YAML",
        "- 1|the file must hold keys",
        "name: x/on: a\u0007b|c.yaml:2: a control character"
      })
  void faultsAreExplained(String yaml, String message) {
    assertThatThrownBy(() -> read(yaml.replace('/', '\n')))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void bombsAreRefused() {
    var bomb = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      bomb.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
    }
    assertThatThrownBy(() -> read(bomb.toString()))
        .hasMessageContaining("more than 1000000 values");
    assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("nested more than 32");
  }
}
