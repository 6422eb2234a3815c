package org.inbed.node;

import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.jspecify.annotations.Nullable;

/**
 * A role: a single-threaded state machine with no socket, thread, file or clock. Times are
 * microseconds on any clock that never steps. After each call, {@link NodeDriver} collects what the
 * node wants done.
 */
public interface Node {
  long NEVER = Long.MAX_VALUE;

  void onFrame(long nowMicros, int source, int destination, byte[] payload, int rssiDbm);

  void onSendResult(long nowMicros, SendResult result);

  void onDeadline(long nowMicros);

  /** The driver's word on the radio: the cause of an outage, or null once it works. */
  default void onRadioFault(long nowMicros, @Nullable String cause) {}

  /** Asked only while no send is in flight. */
  @Nullable Transmission pollTransmit(long nowMicros);

  /** State to keep for the next start, when it has changed. */
  byte @Nullable [] pollState(long nowMicros);

  @Nullable HostRequest pollRequest();

  long nextDeadlineMicros();

  /** The same instance until it changes. */
  RadioSettings radioSettings();

  /** False while a wearable may switch its receiver off. */
  default boolean listening() {
    return true;
  }
}
