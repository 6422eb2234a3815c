package org.inbed.store;

import org.jspecify.annotations.Nullable;

/**
 * One stay on the ward.
 *
 * @param abbreviation what the alarm screen shows; empty once erased, as is the name
 * @param bed counted from 1 through the ward file's rooms in order; 0 for none
 * @param place that bed in words, such as "Room 2, bed 3"
 */
public record Patient(
    long id,
    String abbreviation,
    String name,
    int bed,
    String place,
    @Nullable Integer wearable,
    long admittedMillis,
    @Nullable Long dischargedMillis,
    boolean erased) {

  /** Without the name, which must never reach a log file. */
  @Override
  public String toString() {
    return "patient " + id;
  }
}
