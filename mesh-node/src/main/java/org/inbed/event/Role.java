package org.inbed.event;

/** What a device is. */
public enum Role {
  BASE,
  RELAY,
  NURSE,
  WEARABLE
}
