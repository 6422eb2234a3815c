package org.inbed.driver.xbee;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Optional;
import java.util.function.Function;
import org.inbed.driver.serial.Codec;
import org.inbed.driver.serial.Dongle;
import org.inbed.driver.serial.RadioFault;
import org.inbed.driver.serial.RadioFault.Kind;
import org.inbed.driver.serial.SerialLine;
import org.inbed.driver.xbee.XBeeFrames.AtReply;
import org.inbed.radio.SendResult;

/** Requests and their replies, in API frames and in the text of command mode. */
final class XBeeLink {
  private static final long REPLY_MILLIS = 2000;
  private static final long PROBE_MILLIS = 300;

  /** The module wants a second of silence on each side of "+++". */
  private static final long GUARD_MILLIS = 1200;

  private static final long ESCAPE_REPLY_MILLIS = 1700;

  /** With this id, the AP command and its reply are the same bytes in both API modes. */
  private static final int UNESCAPED_ID = 1;

  private final SerialLine line;
  private final Dongle.Receiver receiver;
  private volatile ApiMode mode = ApiMode.ESCAPED;
  private volatile boolean watchingForResets;
  private final XBeeDecoder decoder = new XBeeDecoder(() -> mode);
  private final Codec encoder = new Codec(new XBeeEncoder(() -> mode));
  private int lastId = UNESCAPED_ID;

  XBeeLink(SerialLine line, Dongle.Receiver receiver) {
    this.line = line;
    this.receiver = receiver;
    line.listen(decoder, this::onFrame);
  }

  private void onFrame(byte[] frame) {
    if (mode == ApiMode.TEXT) {
      line.reply(frame);
    } else if (watchingForResets && XBeeFrames.isResetNotice(frame)) {
      String message = "The XBee on %s reset itself. If this recurs, check its power supply.";
      line.fail(new RadioFault(Kind.RESTARTED, message.formatted(line.settings().port())));
    } else {
      XBeeFrames.received(frame)
          .ifPresentOrElse(
              r -> receiver.onFrame(r.source(), r.broadcast(), r.payload(), r.rssiDbm()),
              () -> line.reply(frame));
    }
  }

  ApiMode mode() {
    return mode;
  }

  long noiseBytes() {
    return decoder.noiseBytes();
  }

  /** From now on a reset notice is a fault. */
  void watchForResets() {
    watchingForResets = true;
  }

  /** Asks for the API mode and adopts it. False if nothing answers. */
  boolean probe() throws RadioFault, InterruptedException {
    return probe(PROBE_MILLIS);
  }

  /** For where an answer is expected: a busy host must not take its own delay for silence. */
  boolean probePatiently() throws RadioFault, InterruptedException {
    return probe(REPLY_MILLIS);
  }

  private boolean probe(long lastWaitMillis) throws RadioFault, InterruptedException {
    mode = ApiMode.ESCAPED;
    // The first try may only complete a frame that noise began in the module.
    for (long millis : new long[] {PROBE_MILLIS, lastWaitMillis}) {
      Optional<AtReply> reply = ask(UNESCAPED_ID, "AP", millis);
      if (reply.isPresent() && ApiMode.of(reply.get().value()) != ApiMode.TEXT) {
        mode = ApiMode.of(reply.get().value());
        return true;
      }
    }
    return false;
  }

  void switchMode(ApiMode wanted) throws RadioFault, InterruptedException {
    require("AP", ask(UNESCAPED_ID, "AP", REPLY_MILLIS, (byte) wanted.ap()));
    mode = wanted;
  }

  /** The reply, whatever its status. */
  AtReply attempt(String command, byte... value) throws RadioFault, InterruptedException {
    return ask(nextId(), command, REPLY_MILLIS, value).orElseThrow(this::timedOut);
  }

  /** The value of a command that must succeed. */
  long at(String command, byte... value) throws RadioFault, InterruptedException {
    return require(command, ask(nextId(), command, REPLY_MILLIS, value));
  }

  /** Resets the module, and waits for the notice that it sends if it comes back in API mode. */
  void restart() throws RadioFault, InterruptedException {
    at("FR");
    line.await(XBeeFrames::isResetNotice, REPLY_MILLIS);
  }

  SendResult transmit(int destination, byte[] payload) throws RadioFault, InterruptedException {
    int id = nextId();
    byte[] request = XBeeFrames.transmit(id, destination, payload);
    return exchange(request, frame -> XBeeFrames.sendResult(frame, id), REPLY_MILLIS)
        .orElseThrow(this::timedOut);
  }

  /** False if nothing answers "+++". */
  boolean enterCommandMode() throws RadioFault, InterruptedException {
    mode = ApiMode.TEXT;
    line.await(frame -> false, GUARD_MILLIS);
    return line.exchange("+++".getBytes(US_ASCII), XBeeLink::isOk, ESCAPE_REPLY_MILLIS).isPresent();
  }

  /** One line of command mode, such as "AP2", which must succeed. */
  void command(String text) throws RadioFault, InterruptedException {
    byte[] request = ("AT" + text + "\r").getBytes(US_ASCII);
    byte[] reply =
        line.exchange(request, l -> isOk(l) || endsWith(l, "ERROR"), REPLY_MILLIS)
            .orElseThrow(this::timedOut);
    if (!isOk(reply)) {
      throw wrongFirmware(text);
    }
  }

  /** Data from the air may precede a reply on its line. */
  private static boolean isOk(byte[] reply) {
    return endsWith(reply, "OK");
  }

  private static boolean endsWith(byte[] reply, String word) {
    return new String(reply, US_ASCII).endsWith(word);
  }

  private Optional<AtReply> ask(int id, String command, long millis, byte... value)
      throws RadioFault, InterruptedException {
    byte[] request = XBeeFrames.at(id, command, value);
    return exchange(request, frame -> XBeeFrames.atReply(frame, id, command), millis);
  }

  private <T> Optional<T> exchange(byte[] request, Function<byte[], Optional<T>> read, long millis)
      throws RadioFault, InterruptedException {
    return line.exchange(encoder.encode(request), frame -> read.apply(frame).isPresent(), millis)
        .flatMap(read);
  }

  private long require(String command, Optional<AtReply> answer) throws RadioFault {
    AtReply reply = answer.orElseThrow(this::timedOut);
    if (reply.status() == XBeeFrames.AT_UNKNOWN_COMMAND) {
      throw wrongFirmware(command);
    }
    if (reply.status() != XBeeFrames.AT_OK) {
      throw new RadioFault(
          Kind.REFUSED,
          "The XBee on %s refused %s with status %d. Restore its factory settings."
              .formatted(line.settings().port(), command, reply.status()));
    }
    return reply.value();
  }

  /** Id 0 would suppress the reply. */
  private int nextId() {
    lastId = lastId % 255 + 1;
    return lastId;
  }

  private RadioFault wrongFirmware(String command) {
    return new RadioFault(
        Kind.WRONG_FIRMWARE,
        ("The XBee on %s does not know %s, so it runs Zigbee or DigiMesh firmware. Load Digi's"
                + " 802.15.4 firmware.")
            .formatted(line.settings().port(), command));
  }

  private RadioFault timedOut() {
    return new RadioFault(
        Kind.TIMED_OUT,
        "The XBee on " + line.settings() + " stopped answering. If this recurs, replace it.");
  }
}
