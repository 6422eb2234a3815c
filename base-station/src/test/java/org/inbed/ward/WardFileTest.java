package org.inbed.ward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.inbed.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WardFileTest {
  private static Ward everyKey() {
    return WardFile.readResource(WardFileTest.class, "version-1.yaml");
  }

  @Test
  void aVersionOneFileKeepsItsMeaning() {
    Ward ward = everyKey();
    assertThat(ward.name()).isEqualTo("Station Süd 病棟");
    assertThat(ward.walls()).extracting(Wall::lossDb).containsExactly(7.5, 6.0);
    assertThat(ward.rules().proximityMode()).isEqualTo(WardRules.ProximityMode.CONFIRM);
    assertThat(ward.links().get(0).appliesTo(Ward.BASE_ID, 1)).isTrue();
    assertThat(ward.links().get(1).appliesTo(1, 42)).isFalse();
    assertThat(ward.script())
        .hasSize(10)
        .contains(
            new Step.LinkFault(Duration.ofSeconds(90), 1, 0, 0, true, Optional.empty()),
            new Step.DeviceFault(
                Duration.ofSeconds(70),
                0,
                Step.Fault.DISK_FULL,
                Optional.empty(),
                Optional.empty()));
  }

  @Test
  void whatIsWrittenReadsBackFromAnotherFolder(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("ward.yaml");
    WardFile.write(everyKey(), file);
    String first = Files.readString(file);
    assertThat(WardFile.read(file)).isEqualTo(everyKey());
    WardFile.write(WardFile.read(file), file);
    assertThat(file).hasContent(first);
  }

  @Property(tries = 300, seed = "1")
  void anyNameSurvives(@ForAll @StringLength(max = 12) String text) {
    Ward ward = Ward.named("a" + text + "z");
    assertThat(WardFile.parse("w", WardFile.toYaml(ward))).isEqualTo(ward);
  }

  @Test
  void spotsAreNamed() {
    assertThat(
            Stream.of(new Point(3.4, 1.2), new Point(7, 2), new Point(20, 2.5))
                .map(everyKey()::nameOf))
        .containsExactly("0101, bed 2", "No", "[20, 2.5]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "nurses: [{id: 1, at: [0, 0]}]|already belongs to the relay on line 1",
        "nurses: [{id: 65001, at: [0, 0]}]|from 1 to 65000",
        "base: {at: [1e12, 0]}|from -100000 to 100000",
        "base: {at: [1,5, 2,5]}|with decimal points",
        "version: 2|Upgrade inbed",
        "walls: [{from: [0, 0], to: [1, 0], material: brik}]|'brick'",
        "walls: [{from: [0, 0], to: [1, 0]}]|has no material",
        "rooms: [{name: A, outline: [[0, 0], [1, 1]]}]|three corners",
        "links: [{from: 1, to: 9, pdr: 0}]|9 is not on this ward",
        "links: [{from: 1, to: base}]|either loss_db or pdr",
        "script: [{t: 1s, wearable: 1, event: fall}]|1 is a relay",
        "script: [{t: 1s, relay: 1, event: fall}]|only for a wearable",
        "script: [{t: 1s, relay: 1, base: true, fault: hang}]|exactly one subject",
        "script: [{t: 1s, relay: 1, move_to: [1, 1], for: 1s}]|only for a fault",
        "script: [{t: 1s, link: [1, base], fault: lossy}]|value is missing"
      })
  void oneMistakeGivesOneMessage(String line, String message) {
    assertThatThrownBy(() -> WardFile.parse("w", "relays: [{id: 1, at: [0, 0]}]\n" + line))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("w:2: ")
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }
}
