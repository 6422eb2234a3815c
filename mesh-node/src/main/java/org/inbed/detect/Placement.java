package org.inbed.detect;

/** Where the device is worn. An ECG is also read at the other three, if the samples carry one. */
public enum Placement {
  THIGH,
  CHEST,
  WAIST,
  ECG
}
