package org.inbed.station;

/** Close it to hear no more. */
public interface Subscription extends AutoCloseable {
  @Override
  void close();
}
