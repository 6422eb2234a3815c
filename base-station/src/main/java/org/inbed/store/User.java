package org.inbed.store;

/** Somebody who signs in. Two names that differ only in case are the same user. */
public record User(String name, UserRole role, String passwordHash) {
  @Override
  public String toString() {
    return name + " (" + role + ")";
  }
}
