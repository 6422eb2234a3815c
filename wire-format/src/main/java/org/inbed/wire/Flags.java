package org.inbed.wire;

/** The bits of {@code WearableFrame.flags} and {@code Confirm.flags}. */
public final class Flags {
  // From a wearable.
  public static final int UP = 1;

  /** It sends every second, because it has an open alarm or a nurse is with it. */
  public static final int ATTENTION = 2;

  public static final int SENSOR_FAILED = 4;
  public static final int WANTS_CONFIRM = 8;

  /** Its alarm is recent: relays nearby hurry their wearables, for a nurse device to compare. */
  public static final int CALLING = 16;

  /** It has been calling for long enough that its neighbours have been told. */
  public static final int ROOM_HURRIED = 32;

  /** The bits that the base station learns from a sighting. */
  public static final int REPORTED = UP | ATTENTION | SENSOR_FAILED;

  // To a wearable.
  /** The sender has a live route, and room for what it confirms. */
  public static final int ROUTED = 1;

  /** The sender is a fixed node. With {@link #ROUTED}, the others stand down. */
  public static final int FIXED = 2;

  public static final int HURRY = 4;

  /** The wearable's link key is out of date: it is to send an Outcome, and so get the new one. */
  public static final int OLD_KEY = 8;

  /** Many alarms are on their way: the receipt will be slow, and the channel is needed. */
  public static final int CROWDED = 16;

  private Flags() {}

  public static boolean has(int flags, int bits) {
    return (flags & bits) == bits;
  }

  public static int when(boolean condition, int bits) {
    return condition ? bits : 0;
  }
}
