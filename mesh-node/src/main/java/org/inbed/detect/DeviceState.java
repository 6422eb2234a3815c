package org.inbed.detect;

/** The states of INBED's chart. */
public enum DeviceState {
  DORMANT,
  INIT,
  MAINTENANCE,
  FAILURE,
  SENDING,
  SLEEP,
  MAIN
}
