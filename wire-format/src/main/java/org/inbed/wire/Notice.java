package org.inbed.wire;

import java.util.ArrayList;
import java.util.List;

/**
 * One change to a nurse device's list, packed into {@code Notices.alarms}.
 *
 * @param priority 1 to 3, or 0 when the alarm has ended
 */
public record Notice(int device, int kind, int priority, int bed, int ageSeconds) {
  private static final int FIELDS = 4;

  public List<Integer> pack() {
    return List.of(device, 4 * kind + priority, bed, ageSeconds);
  }

  public static List<Notice> unpack(List<Integer> numbers) {
    List<Notice> notices = new ArrayList<>();
    for (int i = 0; i + FIELDS <= numbers.size(); i += FIELDS) {
      int both = numbers.get(i + 1);
      notices.add(
          new Notice(numbers.get(i), both / 4, both % 4, numbers.get(i + 2), numbers.get(i + 3)));
    }
    return notices;
  }
}
