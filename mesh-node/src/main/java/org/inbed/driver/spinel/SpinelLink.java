package org.inbed.driver.spinel;

import io.netty.buffer.ByteBuf;
import java.util.ArrayDeque;
import java.util.Optional;
import org.inbed.driver.serial.Codec;
import org.inbed.driver.serial.Dongle;
import org.inbed.driver.serial.RadioFault;
import org.inbed.driver.serial.RadioFault.Kind;
import org.inbed.driver.serial.SerialLine;
import org.inbed.radio.Radio;

/** Spinel requests and their replies, and what an RCP says unasked. */
final class SpinelLink {
  static final long REPLY_MILLIS = 2000;

  private static final byte STACK_RESET = 2;

  /** Repeats follow within milliseconds, so the last few frames are enough to know them. */
  private static final int REMEMBERED_FRAMES = 8;

  private final SerialLine line;
  private final Dongle.Receiver receiver;
  private final Tids tids;
  private final HdlcDecoder decoder = new HdlcDecoder();
  private final Codec encoder = new Codec(new HdlcEncoder());
  private final ArrayDeque<RawStream.Received> recent = new ArrayDeque<>();
  private volatile boolean watchingForResets;

  SpinelLink(SerialLine line, Dongle.Receiver receiver, Tids tids) {
    this.line = line;
    this.receiver = receiver;
    this.tids = tids;
    line.listen(decoder, bytes -> Spinel.parse(bytes).ifPresent(frame -> onFrame(frame, bytes)));
  }

  private void onFrame(Spinel.Frame frame, byte[] bytes) {
    if (frame.command != Spinel.IS) {
      return;
    }
    if (frame.isResetNotice() && watchingForResets) {
      String message = "The RCP on %s reset itself (status %d). If this recurs, check its power.";
      line.fail(
          new RadioFault(
              Kind.RESTARTED, message.formatted(line.settings().port(), frame.status())));
    } else if (frame.tid != 0 || frame.isResetNotice()) {
      line.reply(bytes);
    } else if (frame.property == Spinel.STREAM_RAW) {
      RawStream.received(frame.value()).ifPresent(this::onReceived);
    }
  }

  private void onReceived(RawStream.Received received) {
    MacFrame frame = received.frame();
    boolean broadcast = frame.destination() == Radio.BROADCAST;
    if (!broadcast) {
      if (recent.stream().anyMatch(received::repeats)) {
        return;
      }
      if (recent.size() == REMEMBERED_FRAMES) {
        recent.remove();
      }
      recent.add(received);
    }
    receiver.onFrame(frame.source(), broadcast, frame.payload(), received.rssiDbm());
  }

  long noiseBytes() {
    return decoder.noiseBytes();
  }

  /** From now on a reset notice is a fault. */
  void watchForResets() {
    watchingForResets = true;
  }

  /** Resets the stack. Whether a notice comes or not, the next request shows if the RCP lives. */
  void restart() throws RadioFault, InterruptedException {
    line.exchange(
        encoder.encode(Spinel.frame(0, Spinel.RESET, 0, STACK_RESET)),
        reply -> Spinel.parse(reply).filter(Spinel.Frame::isResetNotice).isPresent(),
        REPLY_MILLIS);
  }

  /** The reply, whatever its status, or empty after {@code millis}. */
  Optional<Spinel.Frame> ask(long millis, int command, int property, byte... value)
      throws RadioFault, InterruptedException {
    int tid = tids.next();
    Optional<Spinel.Frame> reply = Optional.empty();
    try {
      byte[] request = encoder.encode(Spinel.frame(tid, command, property, value));
      reply =
          line.exchange(request, bytes -> answers(bytes, tid, property), millis)
              .flatMap(Spinel::parse);
      return reply;
    } finally {
      if (reply.isEmpty() && property == Spinel.STREAM_RAW) {
        tids.abandon(tid);
      }
    }
  }

  private static boolean answers(byte[] bytes, int tid, int property) {
    return Spinel.parse(bytes)
        .filter(f -> f.tid == tid && (f.property == property || f.property == Spinel.LAST_STATUS))
        .isPresent();
  }

  /** The reply, whatever its status. */
  Spinel.Frame attempt(int command, int property, byte... value)
      throws RadioFault, InterruptedException {
    return ask(REPLY_MILLIS, command, property, value)
        .orElseThrow(
            () ->
                new RadioFault(
                    Kind.TIMED_OUT,
                    "The RCP on %s stopped answering. If this recurs, replace it."
                        .formatted(line.settings())));
  }

  ByteBuf get(int property) throws RadioFault, InterruptedException {
    Spinel.Frame reply = attempt(Spinel.GET, property);
    if (reply.property != property) {
      throw refused(property, reply.status());
    }
    return reply.value();
  }

  void set(int property, byte... value) throws RadioFault, InterruptedException {
    int status = attempt(Spinel.SET, property, value).status();
    if (status != Spinel.STATUS_OK) {
      throw refused(property, status);
    }
  }

  private RadioFault refused(int property, int status) {
    return new RadioFault(
        Kind.REFUSED,
        "The RCP on %s refused property 0x%X with status %d. Load a current ot-rcp firmware."
            .formatted(line.settings().port(), property, status));
  }
}
