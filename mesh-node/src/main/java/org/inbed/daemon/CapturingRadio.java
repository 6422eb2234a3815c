package org.inbed.daemon;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.wire.capture.CapturedFrame;
import org.inbed.wire.capture.MacFrame;
import org.jspecify.annotations.Nullable;

/**
 * Copies what passes a radio into a capture. A dongle does not show its MAC header, so that is
 * rebuilt, and the sequence numbers are the capture's own.
 */
final class CapturingRadio implements Radio {
  private final Radio radio;
  private final CaptureFile capture;
  private @Nullable RadioSettings settings;
  private int sequence;

  CapturingRadio(Radio radio, CaptureFile capture) {
    this.radio = radio;
    this.capture = capture;
  }

  @Override
  public void open(RadioSettings initial, Listener listener) {
    settings = initial;
    capture.start();
    radio.open(
        initial,
        new Listener() {
          @Override
          public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
            record(source, destination, payload, OptionalDouble.of(rssiDbm));
            listener.onFrame(source, destination, payload, rssiDbm);
          }

          @Override
          public void onSendResult(SendResult result) {
            listener.onSendResult(result);
          }

          @Override
          public void onUp(String description) {
            listener.onUp(description);
          }

          @Override
          public void onDown(String cause) {
            listener.onDown(cause);
          }
        });
  }

  @Override
  public void send(int destination, byte[] payload) {
    radio.send(destination, payload);
    if (settings != null) {
      record(settings.address(), destination, payload, OptionalDouble.empty());
    }
  }

  @Override
  public void configure(RadioSettings next) {
    settings = next;
    radio.configure(next);
  }

  @Override
  public void reset() {
    radio.reset();
  }

  @Override
  public void close() {
    radio.close();
    capture.close();
  }

  private void record(int source, int destination, byte[] payload, OptionalDouble rssiDbm) {
    if (settings != null) {
      capture.add(
          new CapturedFrame(
              ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()),
              OptionalInt.of(settings.channel()),
              rssiDbm,
              MacFrame.data(sequence++ & 0xFF, settings.panId(), source, destination, payload)));
    }
  }
}
