package org.inbed.custody;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.inbed.event.AlarmKind;
import org.inbed.node.Node;
import org.inbed.node.Timers;
import org.inbed.routing.MeshClock;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.KeptAlarm;
import org.inbed.wire.proto.NodeState;
import org.inbed.wire.proto.Upward;
import org.jspecify.annotations.Nullable;

/**
 * The alarms that one device is keeping, in the order to send them, and their stored form. Relays
 * and wearables both keep theirs here.
 */
public final class KeptAlarms {
  /** One alarm without a receipt. */
  public static final class Kept {
    public final Upward message;
    public final long fingerprint;
    public final int urgency;
    public long detectedAt;
    public long dueAt;
    public int sends;

    /** A node with a route has taken it, so sending it again is only a precaution. */
    public boolean confirmed;

    /** For a wearable: the session of the node that last took it, with a route or without. */
    public long keeper = -1;

    /** When a neighbour last said that it lacks this one. */
    long wantedAt = Timers.LONG_AGO;

    /** The neighbours that handed it over, and so wait for its receipt. */
    final Set<Integer> givers = new LinkedHashSet<>();

    /** As it was stored, until this node knows the mesh time again. */
    private @Nullable KeptAlarm restored;

    private Kept(Upward message, long detectedAt, long now) {
      this.message = message;
      this.fingerprint = Messages.fingerprint(message.getSigned());
      this.urgency =
          AlarmKind.ofCode(Messages.statement(message.getSigned()).getAlarm().getEvent())
              .defaultPriority()
              .code();
      this.detectedAt = detectedAt;
      this.dueAt = now;
    }

    public boolean unconfirmed() {
      return !confirmed;
    }
  }

  /** Ten years, which keeps a false age from overflowing. */
  private static final long OLDEST_MILLIS = 315_360_000_000L;

  private static final Comparator<Kept> TURN =
      Comparator.<Kept, Boolean>comparing(kept -> kept.confirmed)
          .thenComparingInt(kept -> -kept.urgency)
          .thenComparingLong(kept -> kept.dueAt);

  private final Map<Long, Kept> byFingerprint = new LinkedHashMap<>();
  private final Timers timers;
  private final MeshClock clock;

  public KeptAlarms(Timers timers, MeshClock clock, List<KeptAlarm> stored) {
    this.timers = timers;
    this.clock = clock;
    stored.forEach(alarm -> add(alarm.getMessage()).restored = alarm);
  }

  public static long detectedAt(long nowMicros, long ageMillis) {
    return nowMicros - Math.max(0, Math.min(ageMillis, OLDEST_MILLIS)) * Timers.MILLIS;
  }

  public Kept add(Upward message) {
    var kept = new Kept(message, detectedAt(timers.now(), message.getAgeMs()), timers.now());
    byFingerprint.put(kept.fingerprint, kept);
    return kept;
  }

  public @Nullable Kept find(long fingerprint) {
    return byFingerprint.get(fingerprint);
  }

  public Collection<Kept> all() {
    return byFingerprint.values();
  }

  /**
   * Of those that are due: the unconfirmed first, then the most urgent, then the longest waiting.
   */
  public @Nullable Kept due(Predicate<Kept> exempt, long pausedUntil) {
    Kept next = null;
    for (Kept kept : all()) {
      if (kept.dueAt <= timers.now()
          && (pausedUntil <= timers.now() || exempt.test(kept))
          && (next == null || TURN.compare(kept, next) < 0)) {
        next = kept;
      }
    }
    return next;
  }

  /** The first few of those that are due, in the same order. */
  List<Kept> nextDue(int most) {
    return all().stream()
        .filter(kept -> kept.dueAt <= timers.now())
        .sorted(TURN)
        .limit(most)
        .toList();
  }

  /** The unconfirmed alarm that has waited longest, due or not. */
  public @Nullable Kept unconfirmed() {
    Kept next = null;
    for (Kept kept : all()) {
      if (!kept.confirmed && (next == null || kept.dueAt < next.dueAt)) {
        next = kept;
      }
    }
    return next;
  }

  public int countUnconfirmed() {
    int count = 0;
    for (Kept kept : all()) {
      count += kept.confirmed ? 0 : 1;
    }
    return count;
  }

  /**
   * When the next is due, if those that are not {@code exempt} must wait for the end of a pause.
   */
  public long nextDueAt(Predicate<Kept> exempt, long pausedUntil) {
    long next = Node.NEVER;
    for (Kept kept : all()) {
      next = Math.min(next, exempt.test(kept) ? kept.dueAt : Math.max(kept.dueAt, pausedUntil));
    }
    return next;
  }

  /** The time spent switched off counts too, if mesh time has run on unbroken. */
  public long ageMillis(Kept kept) {
    if (kept.restored != null && clock.synced()) {
      if (kept.restored.getEra() == clock.era()) {
        kept.detectedAt =
            Math.min(kept.detectedAt, clock.localMicros(kept.restored.getDetectedMs()));
      }
      kept.restored = null;
    }
    return timers.since(kept.detectedAt) / Timers.MILLIS;
  }

  public void saveTo(NodeState.Builder state) {
    for (Kept kept : all()) {
      Upward.Builder message = kept.message.toBuilder().setAgeMs(ageMillis(kept));
      KeptAlarm.Builder stored =
          kept.restored != null
              ? kept.restored.toBuilder()
              : KeptAlarm.newBuilder()
                  .setEra(clock.era())
                  .setDetectedMs(clock.millisAt(kept.detectedAt));
      state.addAlarms(stored.setMessage(message));
    }
  }
}
