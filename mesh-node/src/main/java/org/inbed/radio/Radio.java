package org.inbed.radio;

/**
 * All that every supported radio can do. One thread makes all calls and gets all callbacks, and no
 * callback happens inside a call.
 */
public interface Radio {
  int BROADCAST = 0xFFFF;
  int MAX_PAYLOAD_BYTES = 100;

  /** Brings the radio up, and keeps bringing it up after every fault until it is closed. */
  void open(RadioSettings settings, Listener listener);

  /** Exactly one {@link Listener#onSendResult} follows. Only one send may be in flight. */
  void send(int destination, byte[] payload);

  /** Takes effect after the send in flight and before the next one. */
  void configure(RadioSettings settings);

  /** Resets a radio that looks alive but has gone deaf. A send in flight still gets its result. */
  void reset();

  /** Switches the radio off, so that it stops acknowledging frames. No callback follows. */
  void close();

  /** What a radio tells its host. */
  interface Listener {
    /** {@code destination} is this radio's address or {@link #BROADCAST}. */
    void onFrame(int source, int destination, byte[] payload, int rssiDbm);

    void onSendResult(SendResult result);

    /** The radio is set up and working. */
    default void onUp(String description) {}

    /** Called once for each outage, and when its cause changes, with the cause and the mend. */
    default void onDown(String cause) {}
  }
}
