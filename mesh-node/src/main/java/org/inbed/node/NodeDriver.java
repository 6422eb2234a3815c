package org.inbed.node;

import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** Joins a node to a radio and a host. The simulator and the daemons both run nodes through it. */
public final class NodeDriver implements Radio.Listener {
  /** The clock and the disk. Everything is called on the node's one thread. */
  public interface Host {
    long nowMicros();

    /** Call {@link NodeDriver#wake} then, in place of any earlier wish; or {@link Node#NEVER}. */
    void wakeAt(long micros);

    default void persist(byte[] state) {}

    default void perform(HostRequest request) {}

    default void setListening(boolean listening) {}

    default void onTransmit(Transmission transmission) {}

    /** The node has handled something; the base station's host looks for a commit here. */
    default void afterStep() {}
  }

  private final Node node;
  private final Radio radio;
  private final Host host;
  private RadioSettings tunedTo;
  private boolean sending;
  private boolean listening = true;
  private long wakeMicros = Node.NEVER;

  public NodeDriver(Node node, Radio radio, Host host) {
    this.node = node;
    this.radio = radio;
    this.host = host;
    this.tunedTo = node.radioSettings();
  }

  /** Opens the radio with this driver as its listener. */
  public void start() {
    start(this);
  }

  /** Opens the radio with a listener that passes every call on to this driver. */
  public void start(Radio.Listener listener) {
    radio.open(tunedTo, listener);
    flush();
  }

  public void wake() {
    wakeMicros = Node.NEVER;
    long now = host.nowMicros();
    if (node.nextDeadlineMicros() <= now) {
      node.onDeadline(now);
    }
    flush();
  }

  @Override
  public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
    node.onFrame(host.nowMicros(), source, destination, payload, rssiDbm);
    flush();
  }

  @Override
  public void onSendResult(SendResult result) {
    sending = false;
    node.onSendResult(host.nowMicros(), result);
    flush();
  }

  @Override
  public void onUp(String description) {
    node.onRadioFault(host.nowMicros(), null);
    flush();
  }

  @Override
  public void onDown(String cause) {
    node.onRadioFault(host.nowMicros(), cause);
    flush();
  }

  /** Carries out what the node wants. A host calls it after calling the node directly. */
  public void flush() {
    long now = host.nowMicros();
    byte[] state = node.pollState(now);
    if (state != null) {
      host.persist(state);
    }
    for (HostRequest request = node.pollRequest(); request != null; request = node.pollRequest()) {
      if (request == HostRequest.RESET_RADIO) {
        radio.reset();
      }
      host.perform(request);
    }
    Transmission next = sending ? null : node.pollTransmit(now);
    if (!node.radioSettings().equals(tunedTo)) {
      tunedTo = node.radioSettings();
      radio.configure(tunedTo);
    }
    if (node.listening() != listening) {
      listening = !listening;
      host.setListening(listening);
    }
    if (next != null) {
      sending = true;
      host.onTransmit(next);
      radio.send(next.destination(), next.payload());
    }
    // A deadline that only moved later costs one idle wake, which is cheaper than re-arming.
    long deadline = node.nextDeadlineMicros();
    if (deadline < wakeMicros) {
      wakeMicros = deadline;
      host.wakeAt(Math.max(now, deadline));
    }
    host.afterStep();
  }
}
