package org.inbed.chaos;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.inbed.sim.run.Sabotage;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What storms have found. Each of these once broke an invariant. */
class PastFailuresTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "replay-beside-a-nurse",
        "replay-beside-a-risk-area",
        "replayed-beacons-hide-a-parent",
        "a-hopeless-link-beside-a-nurse",
        "silent-relays-name-each-other",
        "a-status-outlives-the-base"
      })
  void aSmallCaseKeepsEveryInvariant(String name) {
    assertClean(WardFile.readResource(PastFailuresTest.class, name + ".yaml"));
  }

  /** These need a whole backlog or its timing. Keep them as ward files before changing the draw. */
  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "14, the relay in the middle only confirms copies",
    "19, wearables resend a whole backlog",
    "951, answers to copies keep broadcast receipts waiting",
    "864, a wearable's backlog waits behind its resends",
    "9442, a backlog crosses five hops",
    "426, a wearable takes an earlier receipt for a confirmation",
    "1724, a relay stands down for an earlier receipt"
  })
  void aWholeStormKeepsEveryInvariant(long seed, String whatWentWrong) {
    assertClean(RandomStorm.draw(seed).ward());
  }

  private static void assertClean(Ward ward) {
    assertEquals(List.of(), Trial.of(ward, Sabotage.NONE).violations());
  }
}
