package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.RESTLESSNESS;
import static org.inbed.event.AlarmKind.RISING;
import static org.inbed.event.AlarmKind.SENSOR_FAILURE;
import static org.inbed.scenes.Rehearsal.USER;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Policy;
import org.inbed.operator.Refused;
import org.junit.jupiter.api.Test;

/** What the people at the console can and cannot do with an alarm. */
class AlarmRulesTest {
  private final Rehearsal ward = Rehearsal.settled(1, Wards.LINE);

  private long raise(AlarmKind kind, int wearable) {
    ward.play("wearable: " + wearable + ", event: " + kind.label()).pass(1);
    return ward.alarm(kind, wearable).id();
  }

  @Test
  void theMostUrgentComesFirstAndPrioritiesCanBeChanged() {
    raise(RESTLESSNESS, 41);
    raise(FALL, 42);
    raise(RISING, 43);
    assertThat(ward.open()).extracting(OpenAlarm::kind).containsExactly(FALL, RISING, RESTLESSNESS);
    setPolicy(true, Map.of(RESTLESSNESS, Priority.HIGH));
    assertThat(ward.open()).extracting(OpenAlarm::kind).containsExactly(RESTLESSNESS, FALL, RISING);
  }

  @Test
  void restlessnessCanBeSwitchedOffForGoodAndIsStillLogged() {
    setPolicy(false, Map.of());
    ward.pass(1).play("base: true, fault: power_off, for: 1s").pass(20);
    ward.play("wearable: 41, event: restlessness").staysQuiet(10).expectEachAlarmOnce();
    assertThat(ward.logged(What.SUPPRESSED)).hasSize(1);
  }

  private void setPolicy(boolean restlessness, Map<AlarmKind, Priority> priorities) {
    var policy = new Policy(restlessness, priorities, Policy.Proximity.AUTOMATIC, 50, 120);
    ward.operate((base, now) -> base.setPolicy(now, policy, USER));
  }

  @Test
  void restlessnessIsDismissedByName() {
    long id = raise(RESTLESSNESS, 41);
    ward.operate((base, now) -> base.dismiss(now, id, USER)).staysQuiet(30);
    assertThat(ward.logged(What.CLEARED)).extracting(LogEntry::by).containsExactly(USER);
    expectRefusal("already ended", (base, now) -> base.dismiss(now, id, USER));
  }

  @Test
  void noButtonCancelsARisingAFallOrATechnicalAlarm() {
    for (AlarmKind kind : List.of(RISING, FALL)) {
      long id = raise(kind, 41);
      expectRefusal("Only restlessness", (base, now) -> base.dismiss(now, id, USER));
      expectRefusal("Give a reason", (base, now) -> base.end(now, id, USER, " "));
    }
    ward.play("wearable: 43, fault: sensor_failure").opensWithin(10, SENSOR_FAILURE, 43);
    long id = ward.alarm(SENSOR_FAILURE, 43).id();
    expectRefusal("clears itself", (base, now) -> base.dismiss(now, id, USER));
    expectRefusal("clears itself", (base, now) -> base.end(now, id, USER, "a nuisance"));
    assertThat(ward.open()).hasSize(3);
  }

  private void expectRefusal(String words, Rehearsal.Action action) {
    assertThatThrownBy(() -> ward.operate(action))
        .isInstanceOf(Refused.class)
        .hasMessageContaining(words);
  }

  @Test
  void anUnattendedAlarmEscalatesOnceAndBreaksItsMute() {
    long id = raise(RISING, 41);
    expectRefusal("five minutes", (base, now) -> base.mute(now, id, Duration.ofMinutes(6), USER));
    ward.operate((base, now) -> base.mute(now, id, Duration.ofMinutes(5), USER)).pass(58);
    assertThat(ward.alarm(RISING, 41).priority()).isEqualTo(Priority.MEDIUM);
    assertThat(ward.alarm(RISING, 41).mutedForMillis()).isPositive();
    ward.pass(3);
    assertThat(ward.alarm(RISING, 41).priority()).isEqualTo(Priority.HIGH);
    assertThat(ward.alarm(RISING, 41).mutedForMillis()).isZero();
    assertThat(ward.pass(200).logged(What.ESCALATED)).hasSize(1);
  }

  @Test
  void aRepeatCountsInTheOpenAlarmAndBreaksItsMute() {
    long id = raise(RISING, 41);
    ward.operate((base, now) -> base.mute(now, id, Duration.ofMinutes(5), USER));
    assertThat(raise(RISING, 41)).isEqualTo(id);
    assertThat(ward.alarm(RISING, 41).count()).isEqualTo(2);
    assertThat(ward.alarm(RISING, 41).mutedForMillis()).isZero();
  }

  @Test
  void onMyWayPutsEscalationOffOnceOnly() {
    long id = raise(RISING, 41);
    for (int press = 0; press < 2; press++) {
      ward.pass(40).operate((base, now) -> base.onMyWay(now, id, USER));
    }
    assertThat(ward.pass(18).alarm(RISING, 41).escalated()).isFalse();
    assertThat(ward.pass(4).alarm(RISING, 41).escalated()).isTrue();
  }

  @Test
  void anOpenAlarmSurvivesARestartWithItsAgeAndEscalatesOnTime() {
    long id = raise(RISING, 41);
    ward.play("base: true, fault: power_off, for: 50s").pass(52);
    assertThat(ward.alarm(RISING, 41).id()).isEqualTo(id);
    assertThat(ward.alarm(RISING, 41).ageMillis()).isBetween(52_500L, 53_500L);
    ward.within(9, () -> ward.alarm(RISING, 41).escalated()).expectEachAlarmOnce();
  }
}
