package org.inbed.planner;

import java.util.Arrays;

/** A growing list of unboxed ints, in no particular order. */
final class IntList {
  private int[] values = new int[4];
  private int size;

  int size() {
    return size;
  }

  int get(int index) {
    return values[index];
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  /** The value must be in the list. */
  void remove(int value) {
    int index = size - 1;
    while (values[index] != value) {
      index--;
    }
    values[index] = values[--size];
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
