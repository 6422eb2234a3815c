package org.inbed.sim.air;

import static com.google.common.base.Preconditions.checkState;

import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.kernel.Timer;
import org.inbed.wire.capture.MacFrame;
import org.jspecify.annotations.Nullable;

/** Unslotted CSMA-CA with ACKs and retries, one frame at a time. Duplicates are passed up. */
public final class Mac {
  private static final int BACKOFF_UNIT_MICROS = 320;
  private static final int ACK_WAIT_MICROS = 864;
  private static final int SHORT_FRAME_BYTES = 18;
  private static final int SHORT_SPACE_MICROS = 192;
  private static final int LONG_SPACE_MICROS = 640;

  /** Called from within the air's events: it may send, but must leave other radios alone. */
  public interface Listener {
    void onFrame(AirFrame frame, int rssiDbm);

    void onSendResult(SendResult result);
  }

  /** What a radio has done so far. Frames count each MAC retry, and no ACK. */
  public record Usage(
      long frames, long acks, long transmitMicros, long receiverOnMicros, long busyMicros) {}

  private enum Step {
    ASSESS,
    BEGIN,
    END,
    GIVE_UP_ON_ACK
  }

  final Transceiver phy;
  private final Air air;
  private final Kernel kernel;
  private final MacSettings rules;
  private final Listener listener;
  private final Rng rng;
  private final Timer stepTimer;
  private final Timer ackTimer;

  private int sequence;

  private @Nullable MacFrame outgoing;
  private Step next = Step.ASSESS;
  private int attempt;
  private int busyCount;
  private long spacedUntilMicros;

  private @Nullable MacFrame ackDue;
  private long acknowledgingUntilMicros = Long.MIN_VALUE;

  private long frames;
  private long acks;
  private long transmitMicros;

  Mac(int id, Air air, MacSettings rules, Rng rng, Listener listener) {
    this.air = air;
    this.kernel = air.kernel();
    this.rules = rules;
    this.listener = listener;
    this.rng = rng;
    this.phy = new Transceiver(id, air, this::onFrame, rng.stream("phy"));
    this.stepTimer = kernel.timer(this::step);
    this.ackTimer = kernel.timer(this::stepAck);
    this.sequence = rng.nextInt(256);
  }

  /** Switches the radio on, or retunes it between sends. */
  public void start(RadioSettings settings) {
    phy.receiver.panId = settings.panId();
    phy.receiver.address = settings.address();
    air.tune(phy, settings.channel(), settings.txPowerDbm());
    phy.powered = true;
    updateReceiver();
  }

  /** Switches the radio off at once. A send in progress gets no result. */
  public void stop() {
    stepTimer.cancel();
    ackTimer.cancel();
    outgoing = null;
    phy.receiver.awaitsAck = false;
    ackDue = null;
    phy.endFrame(false);
    phy.powered = false;
    updateReceiver();
  }

  public void send(int destination, byte[] payload) {
    sendAs(phy.receiver.address, destination, payload);
  }

  void sendAs(int source, int destination, byte[] payload) {
    checkState(phy.powered && outgoing == null, "the radio is off or already sending");
    sequence = (sequence + 1) & 0xFF;
    outgoing = MacFrame.data(sequence, phy.receiver.panId, source, destination, payload);
    attempt = 0;
    updateReceiver();
    beginAttempt(Math.max(kernel.nowMicros(), spacedUntilMicros));
  }

  /** A radio that does not listen still wakes for its own CCA and ACKs. */
  void setListening(boolean on) {
    phy.receiver.listening = on;
    updateReceiver();
  }

  public Usage usage() {
    long receiverOn = Math.max(0, phy.awakeMicros() - transmitMicros);
    long busy = phy.receiver.occupiedMicros(kernel.nowMicros()) + transmitMicros;
    return new Usage(frames, acks, transmitMicros, receiverOn, busy);
  }

  private void updateReceiver() {
    phy.setAwake(phy.powered && (phy.receiver.listening || outgoing != null));
  }

  private void beginAttempt(long fromMicros) {
    attempt++;
    busyCount = 0;
    backOff(fromMicros);
  }

  private void backOff(long fromMicros) {
    int exponent = Math.min(rules.minExponent() + busyCount, rules.maxExponent());
    long waitMicros = rng.nextLong(1L << exponent) * BACKOFF_UNIT_MICROS;
    then(Step.ASSESS, fromMicros + waitMicros + Oqpsk.CCA_MICROS);
  }

  private void then(Step step, long micros) {
    next = step;
    phy.receiver.awaitsAck = step == Step.GIVE_UP_ON_ACK;
    stepTimer.setAt(micros);
  }

  private void step() {
    MacFrame frame = outgoing;
    if (frame == null) {
      return;
    }
    long now = kernel.nowMicros();
    switch (next) {
      case ASSESS -> assess(now, frame);
      case BEGIN -> {
        frames++;
        then(Step.END, transmit(frame, attempt));
      }
      case END -> {
        phy.endFrame(true);
        if (frame.destination() == Radio.BROADCAST) {
          succeed(frame);
        } else {
          then(Step.GIVE_UP_ON_ACK, now + ACK_WAIT_MICROS);
        }
      }
      case GIVE_UP_ON_ACK -> retry();
    }
  }

  private void assess(long now, MacFrame frame) {
    int windowMicros = rules.instantCca() ? 0 : Oqpsk.CCA_MICROS;
    if (now < acknowledgingUntilMicros + Oqpsk.CCA_MICROS) {
      then(Step.ASSESS, acknowledgingUntilMicros + Oqpsk.CCA_MICROS);
    } else if (phy.receiver.deaf || !phy.receiver.foundBusy(now, windowMicros)) {
      turnAroundFor(frame);
      then(Step.BEGIN, now + Oqpsk.TURNAROUND_MICROS);
    } else if (++busyCount > rules.maxBackoffs()) {
      finish(SendResult.CHANNEL_BUSY);
    } else {
      backOff(now);
    }
  }

  /** Returns when the radio will be listening again. */
  private long turnAroundFor(MacFrame frame) {
    long backMicros =
        kernel.nowMicros() + 2 * Oqpsk.TURNAROUND_MICROS + Oqpsk.airMicros(frame.psduBytes());
    phy.receiver.blindUntil(backMicros);
    return backMicros;
  }

  /** Returns when the frame ends. */
  private long transmit(MacFrame frame, int attemptNumber) {
    var onAir = new AirFrame(phy.id, kernel.nowMicros(), phy.channel, attemptNumber, frame);
    phy.beginFrame(onAir);
    transmitMicros += onAir.airMicros();
    return onAir.startMicros() + onAir.airMicros();
  }

  private void retry() {
    if (attempt > rules.maxRetries()) {
      finish(SendResult.NO_ACK);
    } else {
      beginAttempt(kernel.nowMicros());
    }
  }

  private void succeed(MacFrame frame) {
    spacedUntilMicros =
        kernel.nowMicros()
            + (frame.psduBytes() <= SHORT_FRAME_BYTES ? SHORT_SPACE_MICROS : LONG_SPACE_MICROS);
    finish(SendResult.SENT);
  }

  private void finish(SendResult result) {
    stepTimer.cancel();
    outgoing = null;
    phy.receiver.awaitsAck = false;
    updateReceiver();
    listener.onSendResult(result);
  }

  private void stepAck() {
    MacFrame ack = ackDue;
    if (ack == null) {
      phy.endFrame(true);
    } else {
      ackDue = null;
      acks++;
      ackTimer.setAt(transmit(ack, 1));
    }
  }

  private void onFrame(AirFrame frame, double milliwatts) {
    if (frame.isAck()) {
      // An ACK has no address, so another exchange's can pass for ours.
      if (outgoing != null && frame.mac().sequence() == outgoing.sequence()) {
        succeed(outgoing);
      } else {
        retry();
      }
      return;
    }
    if (frame.destination() != Radio.BROADCAST) {
      ackDue = MacFrame.ack(frame.mac().sequence());
      acknowledgingUntilMicros = turnAroundFor(ackDue);
      ackTimer.setAfter(Oqpsk.TURNAROUND_MICROS);
    }
    listener.onFrame(frame, (int) Math.round(Decibels.of(milliwatts)));
  }
}
