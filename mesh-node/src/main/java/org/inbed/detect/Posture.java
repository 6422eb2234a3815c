package org.inbed.detect;

/** The body states of the pitch and roll paper. */
public enum Posture {
  STABLE,
  /** Leaning by 20 degrees or more. */
  FALLIBLE,
  /** A jolt while far from upright, which the shock sensor has yet to confirm. */
  TESTING,
  SLIPPED
}
