package org.inbed.sim.air;

import java.util.ArrayList;
import java.util.List;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** A host that opens a dongle, with its ID as its address, and notes what it is told. */
public final class Host implements Radio.Listener {
  public record Heard(long micros, int source, int firstByte, int rssiDbm) {}

  public final Dongle dongle;
  public final List<Heard> heard = new ArrayList<>();
  public final List<SendResult> results = new ArrayList<>();
  final List<String> states = new ArrayList<>();
  private final Air air;

  public Host(Air air, int id, SerialLine line) {
    this.air = air;
    dongle = air.dongle(id, line);
    dongle.open(settings(id, 20, 0), this);
  }

  public static RadioSettings settings(int address, int channel, int powerDbm) {
    return new RadioSettings(0xFACE, address, channel, powerDbm);
  }

  /** Sends that many frames, one every 50 ms, and lets the time pass. */
  public void send(int destination, int payloadBytes, int times) {
    for (int i = 0; i < times; i++) {
      dongle.send(destination, new byte[payloadBytes]);
      air.kernel().runUntil(air.nowMicros() + 50_000);
    }
  }

  @Override
  public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
    heard.add(new Heard(air.nowMicros(), source, payload[0], rssiDbm));
  }

  @Override
  public void onSendResult(SendResult result) {
    results.add(result);
  }

  @Override
  public void onUp(String description) {
    states.add("up");
  }

  @Override
  public void onDown(String cause) {
    states.add("down");
  }
}
