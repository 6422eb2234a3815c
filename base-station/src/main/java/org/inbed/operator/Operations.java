package org.inbed.operator;

import java.time.Duration;
import java.util.List;
import org.inbed.event.AlarmKind;

/**
 * The base station's rules as people see and steer them. Call it only on the root's thread, with
 * the root's clock. What it returns is immutable. Each action is logged, or throws {@link Refused}.
 */
public interface Operations {
  /** Most urgent first, then oldest first. */
  List<OpenAlarm> alarms(long nowMicros);

  /** Changes whenever {@link #alarms} would, ages apart. */
  long alarmRevision();

  NetworkView network(long nowMicros);

  Policy policy();

  /** For restlessness and an unknown device alone. */
  void dismiss(long nowMicros, long alarmId, String user);

  /** Puts off the alarm's escalation once; it ends nothing. */
  void onMyWay(long nowMicros, long alarmId, String user);

  /** For at most five minutes. A repeat of the event or an escalation ends the mute. */
  void mute(long nowMicros, long alarmId, Duration duration, String user);

  /** An administrator's way to end a patient's alarm. The reason must not be blank. */
  void end(long nowMicros, long alarmId, String user, String reason);

  void setPolicy(long nowMicros, Policy policy, String user);

  /**
   * Says where a wearable is worn. Every wearable starts supervised, at its place in the ward file.
   *
   * @param bed counted from 1 through the ward file's rooms in order; 0 for none
   * @param supervised whether its silence is a fault. Its patient alarms ring either way
   */
  void assign(long nowMicros, int wearable, int bed, boolean supervised, String user);

  /** Sends a {@code NodeSetting}, or a detector setting at {@code NodeSetting.DETECTOR_KEYS} on. */
  void command(long nowMicros, int device, int key, int value, String user);

  /** Moves the whole ward a minute from now. A device that misses the word finds it by scanning. */
  void changeChannel(long nowMicros, int channel, String user);

  /**
   * Opens or updates a technical alarm that only the host can know of: the base's disk, or a
   * receiver. {@code source} tells faults of one kind apart, such as {@code mqtt} and {@code hl7}.
   */
  void reportFault(long nowMicros, AlarmKind kind, String source, String detail);

  void clearFault(long nowMicros, AlarmKind kind, String source);
}
