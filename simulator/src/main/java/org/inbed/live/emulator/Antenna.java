package org.inbed.live.emulator;

import java.util.function.Consumer;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.sim.air.Dongle;
import org.jspecify.annotations.Nullable;

/** A simulated dongle, shielded from a host that is free to ask anything at any time. */
public final class Antenna {
  /** Takes the frames that pass the radio's address filter. */
  public interface Receiver {
    void onFrame(int source, int destination, byte[] payload, int rssiDbm);
  }

  private final Dongle dongle;
  private final Receiver receiver;
  private @Nullable RadioSettings settings;
  private @Nullable Consumer<SendResult> sender;

  public Antenna(Dongle dongle, Receiver receiver) {
    this.dongle = dongle;
    this.receiver = receiver;
  }

  public void tune(RadioSettings wanted) {
    if (settings == null) {
      dongle.open(wanted, new Events());
    } else if (!wanted.equals(settings)) {
      dongle.configure(wanted);
    }
    settings = wanted;
  }

  /** A send in flight gets no result. */
  public void switchOff() {
    dongle.close();
    settings = null;
    sender = null;
  }

  public boolean isOn() {
    return settings != null;
  }

  /** The result is a fault if the radio is off or busy, or the payload too long. */
  public void send(int destination, byte[] payload, Consumer<SendResult> onResult) {
    if (settings == null || sender != null || payload.length > Radio.MAX_PAYLOAD_BYTES) {
      onResult.accept(SendResult.RADIO_FAULT);
    } else {
      sender = onResult;
      dongle.send(destination, payload);
    }
  }

  private final class Events implements Radio.Listener {
    @Override
    public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
      receiver.onFrame(source, destination, payload, rssiDbm);
    }

    @Override
    public void onSendResult(SendResult result) {
      Consumer<SendResult> waiting = sender;
      sender = null;
      if (waiting != null) {
        waiting.accept(result);
      }
    }
  }
}
