package org.inbed.role;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.wire.Flags;
import org.inbed.wire.proto.NodeState;

/** What a wearable knows of its patient, and so how often others need to hear it. */
final class Patient {
  /** Lets a touch end an alarm within 3 s, and a walker be heard at every metre. */
  private static final long ATTENTIVE_GAP = 900 * MILLIS;

  /** Gives a nurse device two samples of each neighbour within its dwell. */
  private static final long HURRIED_GAP = 1500 * MILLIS;

  private static final long HURRY = Timing.LIFE_SIGN + 2 * SECONDS;

  /** An alarm that nobody attends must not drain its neighbours' batteries. */
  private static final long CALLS_FOR = 300 * SECONDS;

  /** An order to relax may have been on its way before the base station knew of a new alarm. */
  private static final long ALARM_SETTLES = 5 * SECONDS;

  private final Timers timers;
  boolean up;
  boolean attention;
  boolean sensorFailed;
  int heartRateBpm;
  private long movingUntil = Timers.LONG_AGO;
  private long hurriedUntil = Timers.LONG_AGO;
  private long callingSince = Timers.LONG_AGO;
  private long alarmAt = Timers.LONG_AGO;

  Patient(Timers timers, NodeState stored) {
    this.timers = timers;
    this.up = stored.getUp();
    this.attention = stored.getAttention();
  }

  void onAlarm() {
    if (!calling()) {
      callingSince = timers.now();
    }
    attention = true;
    onReceipt();
  }

  void onReceipt() {
    alarmAt = timers.now();
  }

  /** Returns false if it is too soon after an alarm to relax. */
  boolean setAttention(boolean wanted) {
    if (!wanted && timers.since(alarmAt) < ALARM_SETTLES) {
      return false;
    }
    attention = wanted;
    return true;
  }

  void moveUntil(long micros) {
    movingUntil = micros;
  }

  boolean moving() {
    return timers.now() < movingUntil;
  }

  void hurry(boolean asked) {
    hurriedUntil = asked ? timers.now() + HURRY : Timers.LONG_AGO;
  }

  private boolean calling() {
    return attention && timers.since(callingSince) < CALLS_FOR;
  }

  long longestSilence() {
    return attention || moving()
        ? ATTENTIVE_GAP
        : timers.now() < hurriedUntil ? HURRIED_GAP : Timing.LIFE_SIGN;
  }

  int flags() {
    return Flags.when(up, Flags.UP)
        | Flags.when(attention, Flags.ATTENTION)
        | Flags.when(sensorFailed, Flags.SENSOR_FAILED)
        | Flags.when(calling(), Flags.CALLING)
        | Flags.when(
            calling() && timers.since(callingSince) > Timing.LIFE_SIGN + SECONDS,
            Flags.ROOM_HURRIED);
  }
}
