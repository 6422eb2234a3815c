package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.RESTLESSNESS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.inbed.custody.Custody;
import org.inbed.node.Counter;
import org.inbed.sim.run.DeviceHost;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.proto.Alarm;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Upward;
import org.junit.jupiter.api.Test;

/** An alarm always has a keeper, goes first, and shows once. */
class CustodyTest {
  @Property(seed = "1", tries = 10)
  void copiesInAnyOrderAndAcrossRestartsOfTheBaseShowOnce(@ForAll long seed) {
    var random = new Random(seed);
    var ward = Rehearsal.settled(seed, Wards.LINE);
    var courier = new Impostor(ward, 1);
    var wearable = new EndToEnd(43, ward.network().config().nodeConfig(43).deviceKey());
    List<Integer> copies =
        new ArrayList<>(IntStream.range(0, 60).mapToObj(i -> 1 + i % 12).toList());
    Collections.shuffle(copies, random);
    for (int id : copies) {
      if (random.nextInt(20) == 0) {
        ward.play("base: true, fault: power_off, for: 1s").pass(5);
      }
      Statement alarm =
          Statement.newBuilder()
              .setAlarm(Alarm.newBuilder().setId(id).setEvent(FALL.code()))
              .build();
      courier.send(
          Rehearsal.BASE,
          MeshFrame.newBuilder()
              .setUpward(
                  Upward.newBuilder()
                      .setSigned(wearable.sign(alarm))
                      .setFirstRelay(1 + random.nextInt(3))
                      .setAgeMs(random.nextInt(9999))));
      ward.pass(random.nextBoolean() ? 0.001 : 0.2);
    }
    assertThat(ward.pass(2).alarm(FALL, 43).count()).isEqualTo(12);
  }

  @Test
  void aFullRelayRefusesCustodyAndDiscardsNothing() {
    var ward =
        Rehearsal.settled(1, Wards.LINE).play("base: true, fault: power_off, for: 3m").pass(20);
    DeviceHost relay = ward.network().device(3);
    IntStream.range(0, Custody.CAPACITY).forEach(i -> relay.raise(RESTLESSNESS));
    ward.play("wearable: 43, event: fall").pass(30);
    assertThat(ward.status(3).alarmsKept()).isEqualTo(Custody.CAPACITY);
    assertThat(ward.counted(3, Counter.CUSTODY_REFUSED)).isPositive();
    assertThat(ward.status(43).alarmsKept()).isOne();
    ward.pass(130).opensWithin(20, FALL, 43).pass(60).expectEachAlarmOnce();
  }

  @EachSeed
  void aFallOvertakesABacklogOfRestlessness(long seed) {
    var ward =
        Rehearsal.settled(seed, Wards.LINE).play("base: true, fault: power_off, for: 1m").pass(20);
    DeviceHost relay = ward.network().device(1);
    IntStream.range(0, 100).forEach(i -> relay.raise(RESTLESSNESS));
    ward.play("wearable: 41, event: fall").pass(5).play("wearable: 41, fault: power_off");
    ward.opensWithin(45, FALL, 41);
    assertThat(ward.open()).noneMatch(alarm -> alarm.kind() == RESTLESSNESS && alarm.count() > 3);
  }

  @EachSeed
  void anAlarmOutlivesItsWearableAndARestartOfItsOnlyKeeper(long seed) {
    var ward =
        Rehearsal.settled(seed, Wards.LINE).play("relay: 2, fault: power_off, for: 2m").pass(20);
    ward.play("wearable: 43, event: fall").pass(2).play("wearable: 43, fault: power_off");
    ward.play("relay: 3, fault: power_off, for: 1m").opensWithin(110, FALL, 43);
    assertThat(ward.alarm(FALL, 43).ageMillis() / 1000.0)
        .isBetween(ward.now() - 81, ward.now() - 79);
    ward.expectEachAlarmOnce();
  }

  @EachSeed
  void theRelayThatHearsBestIsFirstAndTheOtherStandsDown(long seed) {
    var ward = Rehearsal.settled(seed, Wards.DIAMOND);
    Set<Integer> keepers = new TreeSet<>();
    ward.network()
        .observeState(
            (host, state) -> DeviceHost.alarmsIn(state).forEach(alarm -> keepers.add(host.id())));
    ward.play("wearable: 41, event: fall").opensWithin(1, FALL, 41).expectEachAlarmOnce();
    assertThat(keepers).containsExactly(1, 41);
    assertThat(ward.alarm(FALL, 41).firstRelay()).isEqualTo(1);
    assertThat(ward.alarm(FALL, 41).rssiDbm()).isBetween(-74, -66);
  }
}
