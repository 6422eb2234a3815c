package org.inbed.detect;

/** A look inside the detectors, for traces and scoring. Alarms do not depend on it. */
public interface Observer {
  Observer NONE = new Observer() {};

  default void onState(long micros, DeviceState state) {}

  default void onPosture(long micros, Posture posture) {}

  /** Every jolt that the default fall rule weighed, a fall or not. */
  default void onImpact(Impact impact) {}

  /** Every time that the fall rule fires. Those within 5 s make one alarm. */
  default void onFallTrigger(long micros) {}

  /** The time of an R peak, told about 1.5 s after it. */
  default void onBeat(long micros) {}
}
