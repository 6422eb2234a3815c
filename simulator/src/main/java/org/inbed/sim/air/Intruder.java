package org.inbed.sim.air;

import java.util.ArrayDeque;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** An extra radio that puts any payload on the air under any address, and acknowledges nothing. */
public final class Intruder {
  private static final int MAX_WAITING = 1000;

  private record Injection(int source, int destination, byte[] payload) {}

  private final ArrayDeque<Injection> waiting = new ArrayDeque<>();
  private final Mac mac;

  /** The medium must know where radio {@code id} is. */
  public Intruder(Air air, int id, RadioSettings settings) {
    mac = air.mac(id, MacSettings.STANDARD, new Results());
    mac.setListening(false);
    mac.start(settings);
  }

  /** False if 1000 frames are waiting already. */
  public boolean inject(int source, int destination, byte[] payload) {
    if (waiting.size() == MAX_WAITING) {
      return false;
    }
    waiting.add(new Injection(source, destination, payload));
    if (waiting.size() == 1) {
      sendNext();
    }
    return true;
  }

  private void sendNext() {
    Injection next = waiting.peek();
    if (next != null) {
      mac.sendAs(next.source(), next.destination(), next.payload());
    }
  }

  private final class Results implements Mac.Listener {
    @Override
    public void onFrame(AirFrame frame, int rssiDbm) {}

    @Override
    public void onSendResult(SendResult result) {
      waiting.remove();
      sendNext();
    }
  }
}
