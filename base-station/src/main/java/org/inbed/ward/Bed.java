package org.inbed.ward;

/** A bed, numbered from 1 within its room in the order of the file. */
public record Bed(String room, int number, Point at) {
  /** Such as "Room 2, bed 3". */
  public String label() {
    return room + ", bed " + number;
  }
}
