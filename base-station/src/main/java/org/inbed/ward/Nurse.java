package org.inbed.ward;

import java.util.Optional;

/** A nurse's device, and where it starts. */
public record Nurse(int id, Point at, Optional<String> name) {
  public static Nurse of(int id, Point at) {
    return new Nurse(id, at, Optional.empty());
  }
}
