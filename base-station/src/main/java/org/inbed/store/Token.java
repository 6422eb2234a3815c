package org.inbed.store;

/** A program's key to the API. Only the hash of the secret is kept. */
public record Token(
    String name, UserRole role, String hash, String createdBy, long createdMillis) {}
