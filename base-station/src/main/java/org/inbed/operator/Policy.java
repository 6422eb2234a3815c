package org.inbed.operator;

import java.util.Map;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;

/**
 * The alarm rules that an administrator can change while the ward runs.
 *
 * @param priorities a kind that is absent has its default priority
 */
public record Policy(
    boolean restlessness,
    Map<AlarmKind, Priority> priorities,
    Proximity proximity,
    int heartRateLowBpm,
    int heartRateHighBpm) {

  /** What a nurse's contact does. */
  public enum Proximity {
    /** It ends the patient's alarms. */
    AUTOMATIC,
    /** It enables a button on the nurse's device, which ends them. */
    CONFIRM,
    /** Only a touch ends them. */
    OFF
  }

  public Policy {
    priorities = Map.copyOf(priorities);
  }

  public Priority priorityOf(AlarmKind kind) {
    return priorities.getOrDefault(kind, kind.defaultPriority());
  }
}
