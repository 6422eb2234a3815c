package org.inbed.custody;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.RESTLESSNESS;
import static org.inbed.event.AlarmKind.RISING;
import static org.inbed.node.Timers.SECONDS;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Random;
import org.inbed.event.AlarmKind;
import org.inbed.node.Timers;
import org.inbed.routing.MeshClock;
import org.inbed.wire.proto.Alarm;
import org.inbed.wire.proto.NodeState;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Upward;
import org.junit.jupiter.api.Test;

class KeptAlarmsTest {
  private static Upward alarm(long id, AlarmKind kind) {
    Alarm.Builder alarm = Alarm.newBuilder().setId(id).setEvent(kind.code());
    ByteString statement = Statement.newBuilder().setAlarm(alarm).build().toByteString();
    return Upward.newBuilder()
        .setSigned(Signed.newBuilder().setStatement(statement))
        .setAgeMs(500)
        .build();
  }

  private static KeptAlarms.Kept next(KeptAlarms kept) {
    return kept.due(alarm -> true, 0);
  }

  @Test
  void theMostUrgentGoesFirstAndThenTheOldest() {
    var timers = new Timers(0, new Random(1));
    var kept = new KeptAlarms(timers, new MeshClock(timers), List.of());
    List<Upward> alarms =
        List.of(alarm(1, RESTLESSNESS), alarm(2, RISING), alarm(3, FALL), alarm(4, RISING));
    for (Upward alarm : alarms) {
      timers.advance(timers.now() + 1);
      kept.add(alarm);
    }
    for (int expected : List.of(2, 1, 3, 0)) {
      assertThat(next(kept).message).isEqualTo(alarms.get(expected));
      next(kept).dueAt = SECONDS;
    }
    assertThat(next(kept)).isNull();
  }

  @Test
  void theTimeSpentSwitchedOffCountsOnlyIfMeshTimeRanOn() {
    assertThat(ageAfterAMinuteOff(7)).isEqualTo(60_500);
    assertThat(ageAfterAMinuteOff(8)).isEqualTo(500);
  }

  private static long ageAfterAMinuteOff(int eraAfterwards) {
    var before = new Timers(0, new Random(1));
    var clock = new MeshClock(before);
    clock.set(7, 100_000, 0);
    var kept = new KeptAlarms(before, clock, List.of());
    kept.add(alarm(1, FALL));
    NodeState.Builder state = NodeState.newBuilder();
    kept.saveTo(state);

    var after = new Timers(0, new Random(2));
    var newClock = new MeshClock(after);
    var restored = new KeptAlarms(after, newClock, state.getAlarmsList());
    newClock.set(eraAfterwards, 160_000, 0);
    return restored.ageMillis(next(restored));
  }
}
