package org.inbed.sim.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.inbed.radio.Radio.BROADCAST;

import com.google.common.math.Stats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.inbed.radio.SendResult;
import org.inbed.sim.air.Air;
import org.inbed.sim.air.Decibels;
import org.inbed.sim.air.Host;
import org.inbed.sim.air.Medium;
import org.inbed.sim.air.SerialLine;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.testing.Needs;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WardMediumTest {
  private static final String DEVICES =
      """
      version: 1
      base: {at: [0, 0]}
      relays: [{id: 1, at: [10, 0]}]
      wearables: [{id: 2, at: [0, 10]}]
      nurses: [{id: 3, at: [-10, 0]}]
      """;
  private static final String PLAIN = "radio: {shadowing_db: 0}\n";

  private final Kernel kernel = new Kernel();
  private final List<Host> hosts = new ArrayList<>();
  private WardMedium medium;

  @Test
  void rssiIsDistanceWallsAndBodyWithOneDecibelOfFading() {
    build(PLAIN + "walls: [{from: [5, -1], to: [5, 1], loss_db: 7}]");
    hosts.get(0).send(BROADCAST, 10, 2000);
    assertThat(rssi(1).mean()).isCloseTo(-80, within(0.1));
    assertThat(rssi(2).mean()).isCloseTo(-86, within(0.1));
    assertThat(rssi(3).mean()).isCloseTo(-73, within(0.1));
    assertThat(rssi(3).sampleStandardDeviation()).isCloseTo(1.04, within(0.06));
  }

  @Test
  void shadowingStaysPutWhileBothEndsDo() {
    build("radio: {shadowing_db: 5}");
    hosts.get(0).send(BROADCAST, 10, 500);
    assertThat(rssi(3).sampleStandardDeviation()).isLessThan(1.2);
    assertThat(rssi(3).mean()).isCloseTo(medium.gainDb(3, 0, 20), within(0.2));
    assertThat(medium.gainDb(3, 0, 20)).isNotCloseTo(-73, within(0.01));
  }

  @Test
  void aWalkerComesIntoRangeAndIsHeardAtEachStep() {
    build(PLAIN);
    medium.moveTo(3, new Point(-401, 0));
    hosts.get(3).send(BROADCAST, 10, 20);
    assertThat(hosts.get(0).heard).isEmpty();
    long arrival = medium.walkTo(3, new Point(-1, 0));
    assertThat(arrival).isEqualTo(401_000_000);
    kernel.runUntil(arrival - 9_000_000);
    assertThat(medium.placeOf(3).x()).isCloseTo(-10, within(1e-9));
    hosts.get(3).send(BROADCAST, 10, 220);
    assertThat(hosts.get(0).heard)
        .hasSize(220)
        .allSatisfy(
            heard -> {
              double metres = 1 + Math.max(0, arrival - heard.micros()) / 1e6;
              assertThat((double) heard.rssiDbm())
                  .isCloseTo(-50 - 23 * Math.log10(metres), within(4.5));
            });
  }

  @Test
  void aLinkOverrideIsOneWay() {
    build(PLAIN + "links: [{from: 0, to: 1, pdr: 0.25}, {from: 0, to: 3, loss_db: 10}]");
    hosts.get(0).send(BROADCAST, 10, 1000);
    assertThat(hosts.get(1).heard.size()).isBetween(210, 290);
    assertThat(rssi(3).mean()).isCloseTo(-83, within(0.2));
    hosts.get(1).send(BROADCAST, 10, 100);
    assertThat(hosts.get(0).heard).hasSize(100);
  }

  @Test
  void wifiBlocksTheChannelsThatItOverlapsWhileItLasts() {
    build(
        PLAIN
            + """
            interferers:
              - {at: [1, 0], duty: 1, wifi_channel: 9, from: 1s, for: 1s}
              - {at: [1, 0], duty: 1, wifi_channel: 6}
            """);
    hosts.get(0).send(1, 10, 60);
    List<SendResult> results = hosts.get(0).results;
    assertThat(results.subList(0, 20)).containsOnly(SendResult.SENT);
    assertThat(results.subList(20, 40)).containsOnly(SendResult.CHANNEL_BUSY);
    assertThat(results.subList(40, 60)).containsOnly(SendResult.SENT);
  }

  @Test
  void wifiKeepsItsDuty() {
    build(PLAIN + "interferers: [{at: [1, 0], duty: 0.6}]");
    assertThat(shareAbove(-85, 100_000)).isCloseTo(0.6, within(0.02));
  }

  @Test
  void aNoiseTraceIsHeardAsRecorded() {
    build("radio: {noise_trace: '" + Needs.shared("data/links/meyer-heavy.txt") + "'}");
    assertThat(shareAbove(-76.6, 196_608)).isCloseTo(0.033, within(0.001));
  }

  @Test
  void aBadNoiseTraceIsNamedWithItsLine(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("noise.txt"), "-98\n\nloud\n");
    assertThatThrownBy(() -> build("radio: {noise_trace: '" + file + "'}"))
        .hasMessageContainingAll("noise.txt:3:", "dBm");
  }

  @Test
  void theSearchOfALargeBuildingFindsEveryLinkThatWallsLeave() {
    var relays = new ArrayList<Relay>();
    var walls = new ArrayList<Wall>();
    for (int i = 0; i < 40; i++) {
      walls.add(Wall.of(new Point(5 * i + 2, -1), new Point(5 * i + 2, 200), 7));
      walls.add(Wall.of(new Point(-1, 5 * i + 3), new Point(200, 5 * i + 3), 7));
      for (int j = 0; j < 40; j++) {
        relays.add(Relay.of(relays.size() + 1, new Point(5 * i, 5 * j)));
      }
    }
    var large =
        new WardMedium(kernel, Ward.named("large").withRelays(relays).withWalls(walls), new Rng(1));
    for (int id : new int[] {1, 820, 1600}) {
      var found = new ArrayList<Integer>();
      large.links(id, 20, -105, (other, to, from) -> found.add(other));
      assertThat(found)
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(
              relays.stream()
                  .map(Relay::id)
                  .filter(other -> other != id && large.gainDb(id, other, 20) >= -105)
                  .toList());
    }
  }

  private void build(String yaml) {
    medium = new WardMedium(kernel, WardFile.parse("ward.yaml", DEVICES + yaml), new Rng(1));
    var air = new Air(kernel, medium, new Rng(1));
    for (int id = 0; id < 4; id++) {
      hosts.add(new Host(air, id, SerialLine.ON_CHIP));
    }
  }

  private Stats rssi(int id) {
    return Stats.of(hosts.get(id).heard.stream().mapToInt(Host.Heard::rssiDbm));
  }

  private double shareAbove(double dbm, long millis) {
    Medium.Noise noise = medium.noiseAt(0, 20);
    return LongStream.range(0, millis).filter(t -> Decibels.of(noise.milliwatts(t)) > dbm).count()
        / (double) millis;
  }
}
