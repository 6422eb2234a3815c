package org.inbed.sim.experiment;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.sim.air.Air;
import org.inbed.sim.air.AirFrame;
import org.inbed.sim.air.Mac;
import org.inbed.sim.air.Medium;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.kernel.Timer;
import org.inbed.wire.capture.MacFrame;
import org.jspecify.annotations.Nullable;

/** Bare radios with a queue each, and the fate of every frame that they are asked to send. */
final class Network {
  private static final int PAN = 0x1234;

  /** One frame, from the request on. It has no result if the full queue refused it. */
  static final class Request {
    final int destination;
    final long requestedMicros;
    long atHeadMicros;
    int transmissions;
    int receptions;
    @Nullable SendResult result;

    private Request(int destination, long requestedMicros) {
      this.destination = destination;
      this.requestedMicros = requestedMicros;
    }

    boolean isBroadcast() {
      return destination == Radio.BROADCAST;
    }
  }

  final Kernel kernel = new Kernel();
  final Air air;
  private final Station[] stations;
  private final byte[] payload;
  private final int queueLimit;
  private final Consumer<Request> finished;

  Network(
      Medium medium, int nodes, int psdu, MacOptions options, Rng rng, Consumer<Request> finished) {
    this.air = new Air(kernel, medium, rng.stream("radio"));
    this.payload = new byte[psdu - MacFrame.DATA_OVERHEAD_BYTES];
    this.queueLimit = options.queue();
    this.finished = finished;
    stations = new Station[nodes];
    for (int id = 0; id < nodes; id++) {
      stations[id] = new Station(id, options);
    }
    air.observe(
        frame -> {
          if (!frame.isAck()) {
            requestOf(frame).transmissions++;
          }
        });
  }

  void send(int from, int to) {
    Station station = stations[from];
    var request = new Request(to, kernel.nowMicros());
    if (station.queue.size() == queueLimit) {
      finished.accept(request);
      return;
    }
    station.queue.add(request);
    if (station.queue.size() == 1) {
      station.sendHead();
    }
  }

  /** Sends at the first time and then once a period, up to but excluding the end. */
  void repeat(int from, int to, long firstMicros, long periodMicros, long endMicros) {
    new Runnable() {
      private final Timer timer = kernel.timer(this);

      void setFor(long micros) {
        timer.setAt(micros < endMicros ? micros : Kernel.NEVER);
      }

      @Override
      public void run() {
        send(from, to);
        setFor(kernel.nowMicros() + periodMicros);
      }
    }.setFor(firstMicros);
  }

  private Request requestOf(AirFrame frame) {
    return stations[frame.radio()].queue.getFirst();
  }

  private final class Station implements Mac.Listener {
    final ArrayDeque<Request> queue = new ArrayDeque<>();
    private final Mac mac;

    Station(int id, MacOptions options) {
      mac = air.mac(id, options.settings(), this);
      mac.start(new RadioSettings(PAN, id, RadioSettings.FIRST_CHANNEL, 0));
    }

    void sendHead() {
      Request head = queue.getFirst();
      head.atHeadMicros = kernel.nowMicros();
      mac.send(head.destination, payload);
    }

    @Override
    public void onFrame(AirFrame frame, int rssiDbm) {
      requestOf(frame).receptions++;
    }

    @Override
    public void onSendResult(SendResult result) {
      Request done = queue.remove();
      done.result = result;
      finished.accept(done);
      if (!queue.isEmpty()) {
        sendHead();
      }
    }
  }
}
