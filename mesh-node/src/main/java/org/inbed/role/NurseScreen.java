package org.inbed.role;

import java.util.List;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.jspecify.annotations.Nullable;

/**
 * What a nurse device shows.
 *
 * @param cutOff it has had no route for 15 s, so the list may be incomplete
 * @param button the wearable whose alarms {@link NurseNode#press} would end
 */
public record NurseScreen(List<Line> alarms, boolean cutOff, @Nullable Integer button) {
  /**
   * One alarm.
   *
   * @param bed counted from 1 through the ward file's rooms; 0 if unknown
   * @param heardDirectly the device heard or carried it, and the base station has not listed it
   */
  public record Line(
      int device,
      AlarmKind kind,
      Priority priority,
      int bed,
      long ageMillis,
      boolean heardDirectly) {}
}
