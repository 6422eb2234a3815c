package org.inbed.driver.survey;

import io.netty.channel.EventLoopGroup;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.inbed.cli.Progress;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.Radios;
import org.inbed.input.BadInput;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** Either end of a survey, as blocking calls for the command's thread. */
final class SurveyRadio implements AutoCloseable {
  static final long BEACON_MILLIS = 100;

  /** Beacons beyond this are dropped; the recorder takes each as it comes. */
  private static final int MAX_WAITING = 64;

  record Sample(int source, int number, int rssiDbm) {}

  private final EventLoopGroup loop = Radios.newEventLoop("survey");
  private final BlockingQueue<String> firstNews = new ArrayBlockingQueue<>(1);
  private final BlockingQueue<Sample> samples = new ArrayBlockingQueue<>(MAX_WAITING);
  private final BlockingQueue<SendResult> results = new ArrayBlockingQueue<>(1);
  private final Radio radio;
  private volatile boolean everUp;

  SurveyRadio(RadioConfig config, RadioSettings settings, Consumer<String> news) {
    radio = Radios.create(config, settings.address(), loop.next());
    loop.execute(() -> radio.open(settings, new Events(news)));
    Radios.onShutdown(config, radio::close);
  }

  /** Waits for the radio's first set-up, which always ends one way or the other. */
  void awaitUp() throws InterruptedException {
    String news = firstNews.take();
    if (!everUp) {
      throw new BadInput(news);
    }
  }

  /** Broadcasts beacons for that long, and returns how many left the radio. */
  int beacon(Duration duration) throws InterruptedException {
    int sent = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < duration.toNanos(); ) {
      byte[] payload = new Beacon(sent).encode();
      loop.execute(() -> radio.send(Radio.BROADCAST, payload));
      if (results.take() == SendResult.SENT) {
        sent++;
      }
      Thread.sleep(BEACON_MILLIS);
    }
    return sent;
  }

  /** Up to {@code count} beacons; fewer if that many do not come in time. */
  List<Sample> record(int count, Duration limit, Progress progress) throws InterruptedException {
    List<Sample> heard = new ArrayList<>();
    long deadline = System.nanoTime() + limit.toNanos();
    while (heard.size() < count) {
      Sample sample = samples.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      if (sample == null) {
        break;
      }
      heard.add(sample);
      progress.advance(1);
    }
    return heard;
  }

  @Override
  public void close() {
    loop.submit(radio::close).syncUninterruptibly();
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
  }

  private final class Events implements Radio.Listener {
    private final Consumer<String> news;

    Events(Consumer<String> news) {
      this.news = news;
    }

    @Override
    public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
      Beacon.decode(payload).ifPresent(b -> samples.offer(new Sample(source, b.number(), rssiDbm)));
    }

    @Override
    public void onSendResult(SendResult result) {
      results.add(result);
    }

    @Override
    public void onUp(String description) {
      everUp = true;
      news.accept(description);
      firstNews.offer(description);
    }

    @Override
    public void onDown(String cause) {
      if (everUp) {
        news.accept(cause);
      }
      firstNews.offer(cause);
    }
  }
}
