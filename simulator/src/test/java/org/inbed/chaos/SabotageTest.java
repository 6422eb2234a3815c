package org.inbed.chaos;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Set;
import org.inbed.sim.run.Sabotage;
import org.inbed.testing.Cli;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Each promise is broken in turn, and the storms must find that out. */
class SabotageTest {
  @TempDir Path folder;

  @Test
  void keepersThatForgetTheirAlarmsAreCaught() throws IOException {
    assertCaught(new Sabotage(true, false, false), Set.of("late", "lost"));
  }

  @Test
  void aBaseThatForgetsWhatItRecordedIsCaught() throws IOException {
    assertCaught(new Sabotage(false, true, false), Set.of("twice"));
  }

  /** No counter is stored: a random session keeps boots apart, so that is what is broken. */
  @Test
  void aCounterThatStartsOverInTheSameSessionIsCaught() throws IOException {
    assertCaught(new Sabotage(false, false, true), Set.of("nonce_reused"));
  }

  private void assertCaught(Sabotage sabotage, Set<String> rules) throws IOException {
    Path file = folder.resolve("small.yaml");
    var out = new StringWriter();
    int status =
        new CommandLine(new ChaosCommand(sabotage))
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(new StringWriter()))
            .execute("--storms", "12", "--json", "-o", file.toString());

    assertEquals(1, status);
    JsonNode shrunk = new ObjectMapper().readTree(out.toString()).get("shrunk");
    String rule = shrunk.at("/violation/rule").asText();
    assertTrue(rules.contains(rule), rule);
    Ward small = WardFile.read(file);
    assertEquals(shrunk.get("seed").asLong(), small.seed());
    assertTrue(small.script().size() <= 8, WardFile.toYaml(small));
    assertTrue(
        Trial.of(small, sabotage).violations().stream()
            .anyMatch(violation -> violation.rule().label().equals(rule)));
    assertEquals(0, Cli.run("simulate", file).status(), "the sound protocol passes the same case");
  }
}
