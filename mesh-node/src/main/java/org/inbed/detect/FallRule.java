package org.inbed.detect;

/** The choices of {@link Setting#FALL_RULE}, in its order. */
enum FallRule {
  BEST,
  FREE_FALL,
  KOZINA,
  POSTURE,
  WALL;

  private static final FallRule[] ALL = values();

  static FallRule of(int choice) {
    return ALL[choice];
  }
}
