package org.inbed.store;

import org.jspecify.annotations.Nullable;

/**
 * What an administrator says of a patient.
 *
 * @param name may be empty
 * @param bed counted from 1 through the ward file's rooms in order; 0 for none
 */
public record Admission(String abbreviation, String name, int bed, @Nullable Integer wearable) {
  public static final int MAX_ABBREVIATION_LENGTH = 32;
  public static final int MAX_NAME_LENGTH = 200;

  public Admission {
    abbreviation =
        Texts.check("The abbreviation", abbreviation.strip(), 1, MAX_ABBREVIATION_LENGTH);
    name = Texts.check("The name", name.strip(), 0, MAX_NAME_LENGTH);
  }
}
