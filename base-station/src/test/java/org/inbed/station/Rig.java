package org.inbed.station;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.inbed.event.AlarmKind;
import org.inbed.operator.OpenAlarm;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** A station around a {@link FakeRoot}, whose alarms a test raises directly. */
public final class Rig extends StationRig {
  public final List<Long> receipts = new CopyOnWriteArrayList<>();
  volatile FakeRoot root;
  volatile boolean radioOn;
  private volatile Radio.Listener listener;

  public Rig(Path database) {
    super(database);
    station =
        Station.start(WARD, store, new Ether(), loop, (stored, now) -> root = new FakeRoot(stored));
  }

  /** Returns the new alarm's ID, once the loop has handled the frame. */
  public long hear(int wearable, AlarmKind kind) {
    hear(wearable, new byte[] {(byte) kind.code()});
    return open(kind).stream().mapToLong(OpenAlarm::id).max().orElseThrow();
  }

  void hear(int source, byte[] frame) {
    CompletableFuture.runAsync(() -> listener.onFrame(source, 0, frame, -60), loop).join();
  }

  private final class Ether implements Radio {
    @Override
    public void open(RadioSettings settings, Listener to) {
      listener = to;
      radioOn = true;
    }

    @Override
    public void send(int destination, byte[] payload) {
      receipts.add(ByteBuffer.wrap(payload).getLong());
      loop.execute(() -> listener.onSendResult(SendResult.SENT));
    }

    @Override
    public void configure(RadioSettings settings) {}

    @Override
    public void reset() {}

    @Override
    public void close() {
      radioOn = false;
    }
  }
}
