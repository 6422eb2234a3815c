package org.inbed.demo;

import java.util.concurrent.Executor;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** A simulated dongle for a host on another thread, as if at the end of a serial line. */
record BridgedRadio(Radio dongle, Executor air, Executor host) implements Radio {
  @Override
  public void open(RadioSettings settings, Listener listener) {
    air.execute(() -> dongle.open(settings, new ToHost(listener, host)));
  }

  @Override
  public void send(int destination, byte[] payload) {
    air.execute(() -> dongle.send(destination, payload));
  }

  @Override
  public void configure(RadioSettings settings) {
    air.execute(() -> dongle.configure(settings));
  }

  @Override
  public void reset() {
    air.execute(dongle::reset);
  }

  @Override
  public void close() {
    air.execute(dongle::close);
  }

  private record ToHost(Listener listener, Executor host) implements Listener {
    @Override
    public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
      host.execute(() -> listener.onFrame(source, destination, payload, rssiDbm));
    }

    @Override
    public void onSendResult(SendResult result) {
      host.execute(() -> listener.onSendResult(result));
    }

    @Override
    public void onUp(String description) {
      host.execute(() -> listener.onUp(description));
    }

    @Override
    public void onDown(String cause) {
      host.execute(() -> listener.onDown(cause));
    }
  }
}
