package org.inbed.driver.spinel;

import java.util.ArrayDeque;

/**
 * Transaction IDs, 1 to 15, kept across reopenings of the port. They come round so soon that those
 * of the last unanswered sends are skipped, lest a late reply complete another request.
 */
final class Tids {
  private static final int LAST = 15;
  private static final int MAX_ABANDONED = 4;

  private final ArrayDeque<Integer> abandoned = new ArrayDeque<>();
  private int current;

  int next() {
    do {
      current = current % LAST + 1;
    } while (abandoned.contains(current));
    return current;
  }

  void abandon(int tid) {
    if (abandoned.size() == MAX_ABANDONED) {
      abandoned.remove();
    }
    abandoned.add(tid);
  }
}
