package org.inbed.store;

/** What a user or a token may do. Each role includes those before it. */
public enum UserRole {
  VIEWER,
  NURSE,
  ADMINISTRATOR;

  public boolean includes(UserRole other) {
    return compareTo(other) >= 0;
  }
}
