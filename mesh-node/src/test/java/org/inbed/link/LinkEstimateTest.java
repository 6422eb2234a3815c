package org.inbed.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.inbed.radio.SendResult;
import org.junit.jupiter.api.Test;

class LinkEstimateTest {
  /** After 300 beacons, whose numbers wrap on the way, of which this share was heard. */
  private static LinkEstimate heard(double share, Random random) {
    var link = new LinkEstimate(-80);
    for (int i = 0, sequence = 16_100; i < 300; i++) {
      sequence = LinkEstimate.nextSequence(sequence);
      if (random.nextDouble() < share) {
        link.onBeacon(sequence, -80);
      }
    }
    return link;
  }

  @Property(seed = "1", tries = 100)
  void beaconsMeasureTheShareThatArrives(
      @ForAll @IntRange(min = 30, max = 100) int percent, @ForAll long seed) {
    LinkEstimate link = heard(percent / 100.0, new Random(seed));
    assertThat(link.inPercent()).isBetween(percent - 17, percent + 17);
    assertThat(link.reportedInPercent()).isBetween(percent - 17, percent + 17);
  }

  @Test
  void aLinkThatFailsOneWayCostsAsMuchAsItsRoundTrip() {
    LinkEstimate link = heard(1, new Random(1));
    link.onSuccess(100);
    assertThat(link.cost()).isEqualTo(10);
    link.onSuccess(25);
    assertThat(link.cost()).isBetween(40, 42);
  }

  @Test
  void aNeighbourThatRestartsItsNumbersHasLostNothing() {
    LinkEstimate link = heard(1, new Random(1));
    link.onBeacon(16_000, -80);
    assertThat(link.reportedInPercent()).isEqualTo(100);
  }

  @Test
  void aGoodLinkIsGivenUpSoonerThanAPoorOneAndOneSuccessRevivesIt() {
    LinkEstimate good = heard(1, new Random(1));
    assertThat(failuresUntilDead(good)).isEqualTo(6);
    assertThat(failuresUntilDead(heard(0.35, new Random(1)))).isBetween(12, 48);
    good.onSuccess(100);
    assertThat(good.dead()).isFalse();
  }

  private static int failuresUntilDead(LinkEstimate link) {
    while (!link.dead()) {
      int before = link.cost();
      link.onFailure();
      assertThat(link.cost()).isGreaterThanOrEqualTo(before);
    }
    return link.failuresInARow();
  }

  @Test
  void scatteredLossIsReportedAtOnceButABusyChannelOrAnOutageIsNot() {
    LinkEstimate link = heard(1, new Random(1));
    for (int i = 0; i < 20; i++) {
      link.onRadioResult(SendResult.CHANNEL_BUSY);
      link.onRadioResult(SendResult.NO_ACK);
    }
    assertThat(link.reportedInPercent()).isEqualTo(100);
    for (int i = 0; i < 24; i++) {
      link.onRadioResult(i % 3 == 2 ? SendResult.NO_ACK : SendResult.SENT);
    }
    assertThat(link.reportedInPercent()).isBetween(45, 55);
  }
}
