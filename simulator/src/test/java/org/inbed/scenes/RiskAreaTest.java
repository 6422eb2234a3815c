package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.event.AlarmKind.RESTLESSNESS;
import static org.inbed.event.AlarmKind.RISK_AREA;

import org.inbed.operator.LogEntry.What;
import org.inbed.operator.OpenAlarm;

/** Relay 2 watches the stairs, 1 m behind a thin wall from the bed of wearable 42. */
class RiskAreaTest {
  private static final String WARD =
      """
      radio: {shadowing_db: 0}
      walls: [{from: [15, -0.5], to: [25, -0.5], material: drywall}]
      base: {at: [0, 0]}
      relays: [{id: 1, at: [20, 2.5]}, {id: 2, at: [20, 0], risk_area: Stairs}]
      wearables: [{id: 41, at: [5, 2]}, {id: 42, at: [20, -1]}]
      """;

  @EachSeed
  void aPatientLyingNextDoorNeverSetsItOff(long seed) {
    var ward = Rehearsal.settled(seed, WARD).staysQuiet(1200);
    ward.play("wearable: 42, event: restlessness").pass(120);
    assertThat(ward.open()).extracting(OpenAlarm::kind).containsExactly(RESTLESSNESS);
  }

  @EachSeed
  void aPatientWhoWalksPastIsCaughtAlthoughAnotherRelayIsNearer(long seed) {
    for (int wait = 0; wait < 10; wait += 3) {
      var ward = Rehearsal.settled(seed, WARD).pass(wait).play("wearable: 41, walk_to: [35, 2]");
      ward.staysQuiet(9).opensWithin(8, RISK_AREA, 41).pass(30);
      assertThat(ward.logged(What.RAISED)).hasSize(1);
      assertThat(ward.alarm(RISK_AREA, 41).firstRelay()).isEqualTo(2);
    }
  }

  @EachSeed
  void aPatientWhoStaysIsOneAlarmThatComesBackIfItIsEnded(long seed) {
    var ward = Rehearsal.settled(seed, WARD).play("wearable: 41, walk_to: [20, 1]").pass(200);
    OpenAlarm alarm = ward.alarm(RISK_AREA, 41);
    assertThat(alarm.count()).isOne();
    ward.operate((base, now) -> base.end(now, alarm.id(), Rehearsal.USER, "seen to"));
    ward.opensWithin(45, RISK_AREA, 41);
  }

  @EachSeed
  void aPatientWhoPassesWhileTheBaseIsOffIsReportedWhenItIsBack(long seed) {
    var ward =
        Rehearsal.settled(seed, WARD).play("base: true, fault: power_off, for: 3m").pass(100);
    ward.play("relay: 2, fault: power_off, for: 2s").pass(5);
    ward.play("wearable: 41, walk_to: [35, 2]").pass(75).opensWithin(10, RISK_AREA, 41);
  }
}
