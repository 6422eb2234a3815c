package org.inbed.console.access;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Limits guesses at passwords. The tightest limit is on one name from one address, so that a
 * stranger's guesses do not readily lock a nurse out at the ward's own computer.
 */
final class Attempts {
  static final Duration WINDOW = Duration.ofMinutes(5);
  static final int FOR_NAME_AT_ADDRESS = 5;
  static final int FOR_ADDRESS = 30;
  static final int FOR_NAME = 50;

  /** More than can be hashed in one window, so a flood cannot push a count out early. */
  private static final int MAX_REMEMBERED = 20_000;

  private record Attempt(String name, String address, long nanos) {}

  private final LongSupplier nanos;
  private final Deque<Attempt> failed = new ArrayDeque<>();

  Attempts(LongSupplier nanos) {
    this.nanos = nanos;
  }

  /**
   * Counts an attempt as failed until {@link #succeeded} says otherwise. False if it is one too
   * many.
   */
  synchronized boolean allow(String name, String address) {
    long now = nanos.getAsLong();
    while (!failed.isEmpty()
        && (now - failed.getFirst().nanos() > WINDOW.toNanos()
            || failed.size() >= MAX_REMEMBERED)) {
      failed.removeFirst();
    }
    Predicate<Attempt> sameName = attempt -> attempt.name().equalsIgnoreCase(name);
    Predicate<Attempt> sameAddress = attempt -> attempt.address().equals(address);
    return count(sameName.and(sameAddress)) < FOR_NAME_AT_ADDRESS
        && count(sameAddress) < FOR_ADDRESS
        && count(sameName) < FOR_NAME
        && failed.add(new Attempt(name, address, now));
  }

  synchronized void succeeded(String name, String address) {
    failed.removeIf(
        attempt -> attempt.name().equalsIgnoreCase(name) && attempt.address().equals(address));
  }

  private long count(Predicate<Attempt> which) {
    return failed.stream().filter(which).count();
  }
}
