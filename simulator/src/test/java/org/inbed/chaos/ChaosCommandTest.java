package org.inbed.chaos;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.role.WearableNode;
import org.inbed.testing.Cli;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChaosCommandTest {
  @TempDir Path folder;

  @Test
  void theFixedSeedsAreCleanAndMeetEveryKindOfFault() {
    Cli run = Cli.run("chaos", "--storms", 60, "--json", "-o", folder.resolve("small.yaml"));

    assertEquals(0, run.status(), run.out());
    JsonNode result = run.json();
    assertEquals(RandomStorm.Kind.values().length, result.get("faults").size());
    assertTrue(result.at("/alarms/delivered").asInt() > 5000, run.out());
    assertEquals(0, result.at("/alarms/lost").asInt(-1));
  }

  @Test
  void theOutputIsTheSameOnAnyNumberOfThreads() {
    assertEquals(
        Cli.run("chaos", "--seed", -2, "--storms", 4, "--threads", 1).out(),
        Cli.run("chaos", "--seed", -2, "--storms", 4, "--threads", 3).out());
  }

  @Test
  void everyStormSurvivesItsWardFile() {
    for (long seed = 1; seed <= 20; seed++) {
      Ward ward = RandomStorm.draw(seed).ward();
      assertEquals(ward, WardFile.parse("storm", WardFile.toYaml(ward)));
    }
  }

  @Test
  void simulateReplaysAStormFrameForFrameWithOrWithoutTheChecks() {
    Path file = folder.resolve("storm.yaml");
    JsonNode storm = Cli.run("chaos", "--seed", 3, "--storms", 1, "--keep", file, "--json").json();
    JsonNode checked = Cli.run("simulate", file, "--json").json();
    WardFile.write(WardFile.read(file).withChecks(false), file);
    JsonNode unchecked = Cli.run("simulate", file, "--json").json();

    assertEquals(storm.get("frames_sent"), checked.get("frames_sent"));
    assertEquals("[]", ((ObjectNode) checked).remove("violations").toString());
    assertEquals(unchecked, checked);
  }

  @Test
  void simulateShowsAViolationAndFails() throws IOException {
    // One alarm more than a wearable has room for, with nobody to take them.
    Path file =
        Files.writeString(
            folder.resolve("full.yaml"),
            """
        checks: true
        duration: 2s
        base: {at: [0, 0]}
        wearables: [{id: 101, at: [900, 0]}]
        script:
        """
                + "  - {t: 1s, wearable: 101, event: fall}\n".repeat(WearableNode.CAPACITY + 1));

    Cli run = Cli.run("simulate", file);

    assertEquals(1, run.status());
    assertTrue(run.out().contains("device 101: it had no room for a new alarm"), run.out());
  }

  @Test
  void badOptionsAreRefusedBeforeAnyStorm() {
    assertEquals(2, Cli.run("chaos", "--storms", 0).status());
    assertEquals(2, Cli.run("chaos", "--threads", 0).status());
    assertEquals(2, Cli.run("chaos", "--storms", 1_000_000, "-o", folder).status());
  }
}
