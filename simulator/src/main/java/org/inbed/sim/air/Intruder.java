package org.inbed.sim.air;

import java.util.ArrayDeque;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** An extra radio that puts any payload on the air under any address, and acknowledges nothing. */
public final class Intruder {
  private static final int MAX_WAITING = 1000;

  private final ArrayDeque<Runnable> waiting = new ArrayDeque<>();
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
    waiting.add(() -> mac.sendAs(source, destination, payload));
    if (waiting.size() == 1) {
      sendNext();
    }
    return true;
  }

  private void sendNext() {
    Runnable next = waiting.peek();
    if (next != null) {
      next.run();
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
