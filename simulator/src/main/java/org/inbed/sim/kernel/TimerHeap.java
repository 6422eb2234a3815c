package org.inbed.sim.kernel;

import java.util.Arrays;

/** A four-way heap of timers, with their times in an array of their own to spare cache misses. */
final class TimerHeap {
  private long[] micros = new long[16];
  private Timer[] timers = new Timer[16];
  private int size;

  long firstMicros() {
    return size == 0 ? Kernel.NEVER : micros[0];
  }

  long microsAt(int slot) {
    return micros[slot];
  }

  void add(Timer timer, long due) {
    if (size == timers.length) {
      micros = Arrays.copyOf(micros, 2 * size);
      timers = Arrays.copyOf(timers, 2 * size);
    }
    timer.heap = this;
    put(rise(size++, due, timer), due, timer);
  }

  Timer removeFirst() {
    Timer first = timers[0];
    remove(0);
    return first;
  }

  void remove(int slot) {
    timers[slot].heap = null;
    size--;
    if (slot < size) {
      long due = micros[size];
      Timer last = timers[size];
      int risen = rise(slot, due, last);
      put(risen == slot ? sink(slot, due, last) : risen, due, last);
    }
  }

  private int rise(int start, long due, Timer timer) {
    int slot = start;
    while (slot > 0) {
      int parent = (slot - 1) >> 2;
      if (precedes(parent, due, timer)) {
        break;
      }
      put(slot, micros[parent], timers[parent]);
      slot = parent;
    }
    return slot;
  }

  private int sink(int start, long due, Timer timer) {
    int slot = start;
    for (int first = 4 * slot + 1; first < size; first = 4 * slot + 1) {
      int least = first;
      for (int child = first + 1; child < Math.min(first + 4, size); child++) {
        if (precedes(child, micros[least], timers[least])) {
          least = child;
        }
      }
      if (!precedes(least, due, timer)) {
        break;
      }
      put(slot, micros[least], timers[least]);
      slot = least;
    }
    return slot;
  }

  private boolean precedes(int slot, long due, Timer timer) {
    return micros[slot] < due || (micros[slot] == due && timers[slot].order < timer.order);
  }

  private void put(int slot, long due, Timer timer) {
    micros[slot] = due;
    timers[slot] = timer;
    timer.slot = slot;
  }
}
