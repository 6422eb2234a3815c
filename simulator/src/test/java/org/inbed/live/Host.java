package org.inbed.live;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Futures;
import io.netty.channel.EventLoopGroup;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.awaitility.Awaitility;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.Radios;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** A real driver on its event loop, with a record of all that it says. */
final class Host implements Radio.Listener, AutoCloseable {
  static final int PAN = 0x7E11;
  static final int CHANNEL = 13;

  record Heard(int source, int destination, String hex, int rssiDbm) {}

  final List<Heard> frames = new CopyOnWriteArrayList<>();
  final List<SendResult> results = new CopyOnWriteArrayList<>();
  final List<String> ups = new CopyOnWriteArrayList<>();
  final List<String> downs = new CopyOnWriteArrayList<>();
  private final EventLoopGroup loop = Radios.newEventLoop("host");
  private final Radio radio;
  private volatile CompletableFuture<SendResult> pending = new CompletableFuture<>();

  Host(RadioConfig config, int device) {
    this(config, device, CHANNEL);
  }

  Host(RadioConfig config, int device, int channel) {
    radio = Radios.create(config, device, loop.next());
    tell(r -> r.open(new RadioSettings(PAN, device, channel, 0), this));
  }

  static void until(Callable<Boolean> condition) {
    Awaitility.await()
        .dontCatchUncaughtExceptions()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofMinutes(2))
        .until(condition);
  }

  void tell(Consumer<Radio> call) {
    loop.submit(() -> call.accept(radio)).syncUninterruptibly();
  }

  Host awaitUp(int times) {
    until(() -> ups.size() >= times);
    return this;
  }

  String awaitDown() {
    until(() -> !downs.isEmpty());
    return downs.get(0);
  }

  CompletableFuture<SendResult> startSend(int destination, byte... payload) {
    var result = new CompletableFuture<SendResult>();
    pending = result;
    tell(r -> r.send(destination, payload));
    return result.orTimeout(30, SECONDS);
  }

  SendResult send(int destination, byte... payload) {
    return Futures.getUnchecked(startSend(destination, payload));
  }

  /** One frame passes each way. */
  void assertTalksWith(Host other, int ownAddress, int otherAddress) {
    int mine = frames.size();
    int theirs = other.frames.size();
    assertThat(send(otherAddress, (byte) 0x7E)).isEqualTo(SendResult.SENT);
    assertThat(other.send(ownAddress, (byte) 0x7D)).isEqualTo(SendResult.SENT);
    until(() -> frames.size() > mine && other.frames.size() > theirs);
    assertThat(frames.get(mine))
        .extracting(Heard::source, Heard::destination, Heard::hex)
        .containsExactly(otherAddress, ownAddress, "7d");
    assertThat(other.frames.get(theirs).hex()).isEqualTo("7e");
  }

  @Override
  public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
    frames.add(new Heard(source, destination, Bench.HEX.formatHex(payload), rssiDbm));
  }

  @Override
  public void onSendResult(SendResult result) {
    results.add(result);
    pending.complete(result);
  }

  @Override
  public void onUp(String description) {
    ups.add(description);
  }

  @Override
  public void onDown(String cause) {
    downs.add(cause);
  }

  @Override
  public void close() {
    if (!loop.isShuttingDown()) {
      tell(Radio::close);
      loop.shutdownGracefully(0, 1, SECONDS).syncUninterruptibly();
    }
  }
}
