package org.inbed.link;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.wire.Ccm;
import org.inbed.wire.Envelope;
import org.inbed.wire.Key;
import org.jspecify.annotations.Nullable;

/**
 * The mesh keys that a node holds. It moves to a newer one when it hears it in use. Older ones are
 * kept only to recognise devices that missed a rotation, so that they can be sent the new key.
 */
public final class Keyring {
  /** Well under 256, so that the one byte on the air names a single epoch. */
  public static final int CAPACITY = 64;

  /** One epoch's key. */
  public record Entry(int epoch, Key key, Ccm cipher) {}

  private final TreeMap<Integer, Entry> byEpoch = new TreeMap<>();
  private final @Nullable Entry[] byKeyId = new Entry[256];
  private final Timers timers;
  private final Runnable onChange;
  private Entry active;
  private int previousEpoch = -1;
  private long switchedAt = Timers.LONG_AGO;

  /** Starts on {@code activeEpoch} if that is among the keys, else on the newest. */
  public Keyring(Map<Integer, Key> keys, int activeEpoch, Timers timers, Runnable onChange) {
    this.timers = timers;
    this.onChange = onChange;
    keys.forEach(this::add);
    active = byEpoch.getOrDefault(activeEpoch, byEpoch.lastEntry().getValue());
  }

  public void install(int epoch, Key key) {
    add(epoch, key);
    onChange.run();
  }

  private void add(int epoch, Key key) {
    var entry = new Entry(epoch, key, new Ccm(key));
    byEpoch.put(epoch, entry);
    byKeyId[epoch & 0xFF] = entry;
    if (byEpoch.size() > CAPACITY) {
      Entry oldest = byEpoch.pollFirstEntry().getValue();
      if (oldest.equals(byKeyId[oldest.epoch() & 0xFF])) {
        byKeyId[oldest.epoch() & 0xFF] = null;
      }
    }
  }

  public Entry active() {
    return active;
  }

  public Entry newest() {
    return byEpoch.lastEntry().getValue();
  }

  public Collection<Entry> all() {
    return byEpoch.values();
  }

  public @Nullable Entry find(Envelope envelope) {
    return byKeyId[envelope.keyId()];
  }

  public void useIfNewer(Entry entry) {
    if (entry.epoch() > active.epoch()) {
      previousEpoch = active.epoch();
      switchedAt = timers.now();
      active = entry;
      onChange.run();
    }
  }

  public boolean trusts(Entry entry) {
    return entry.epoch() >= active.epoch()
        || (entry.epoch() == previousEpoch && timers.since(switchedAt) < Timing.OLD_KEY_GRACE);
  }
}
