package org.inbed.live.emulator;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Timer;

/** An XBee's text commands, behind "+++" and a second of silence on either side. */
final class CommandMode {
  private static final long GUARD_MICROS = 1_000_000;
  private static final long IDLE_LIMIT_MICROS = 10_000_000;
  private static final int MAX_LINE_CHARS = 40;
  private static final Pattern COMMAND = Pattern.compile("AT([A-Z0-9]{2}) ?([0-9A-F]{1,8})?");

  private final Kernel kernel;
  private final XBeeParameters parameters;
  private final Consumer<byte[]> toHost;
  private final Runnable apply;
  private final Timer guard;
  private final Timer idle;
  private final StringBuilder line = new StringBuilder();
  private long lastByteMicros = -GUARD_MICROS;
  private int pluses;

  CommandMode(Kernel kernel, XBeeParameters parameters, Consumer<byte[]> toHost, Runnable apply) {
    this.kernel = kernel;
    this.parameters = parameters;
    this.toHost = toHost;
    this.apply = apply;
    this.idle = kernel.timer(apply);
    this.guard = kernel.timer(() -> answer("OK"));
  }

  boolean isActive() {
    return idle.isSet();
  }

  void cancel() {
    guard.cancel();
    idle.cancel();
    line.setLength(0);
  }

  void onByte(byte b) {
    if (!isActive()) {
      boolean afterSilence = kernel.nowMicros() - lastByteMicros >= GUARD_MICROS;
      pluses = b != '+' ? 0 : afterSilence ? 1 : pluses == 0 ? 0 : pluses + 1;
      guard.setAt(pluses == 3 ? kernel.nowMicros() + GUARD_MICROS : Kernel.NEVER);
    } else if (b == '\r') {
      run(line.toString().toUpperCase(Locale.ROOT));
      line.setLength(0);
    } else if (line.length() < MAX_LINE_CHARS) {
      line.append((char) b);
    }
    lastByteMicros = kernel.nowMicros();
  }

  private void run(String text) {
    Matcher command = COMMAND.matcher(text);
    String name = command.matches() ? command.group(1) : "";
    if (name.equals("CN")) {
      answer("OK");
      cancel();
      apply.run();
    } else if (name.equals("WR")) {
      parameters.save();
      answer("OK");
    } else if (!parameters.has(name)) {
      answer("ERROR");
    } else if (command.group(2) == null) {
      answer("%X".formatted(parameters.get(name)));
    } else {
      int status = parameters.set(name, Long.parseLong(command.group(2), 16));
      answer(status == XBeeParameters.OK ? "OK" : "ERROR");
    }
  }

  private void answer(String text) {
    idle.setAfter(IDLE_LIMIT_MICROS);
    toHost.accept((text + "\r").getBytes(US_ASCII));
  }
}
