package org.inbed.health;

import static org.inbed.node.Timers.MILLIS;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.inbed.event.Role;
import org.inbed.node.Counter;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.State;
import org.inbed.wire.LinkReport;
import org.inbed.wire.proto.Detail;
import org.inbed.wire.proto.Summary;
import org.inbed.wire.proto.Tilt;
import org.jspecify.annotations.Nullable;

/** The last word from one device. */
public final class Watched {
  private static final int MOST_LINKS = 32;
  private static final int MOST_COUNTERS = 64;

  /** Outlasts one lost burst at the slowest rate. */
  private static final long TILT_SHOWN_FOR = 400 * Timers.SECONDS;

  private record HeardLink(LinkReport link, long at) {}

  public final int id;
  public final Role role;

  /** The values that the device has confirmed, by key. */
  public final Map<Integer, Integer> settings = new TreeMap<>();

  /** A mesh node's parent, or the node that last heard a wearable. */
  public @Nullable Integer parent;

  public @Nullable Integer bed;
  public boolean supervised = true;

  @Nullable Integer storedParent;
  State state = State.WAITING;
  long heardAt = Timers.LONG_AGO;

  /** Its silence counts from here at the earliest. */
  long excusedUntil;

  int batteryMillivolts;
  int heartRateBpm;
  long heartRateAt = Timers.LONG_AGO;
  int oddHeartRates;
  int boot;
  int restarts;

  /** In doubt a patient is up, so that a rising that was held back is raised. */
  private boolean up = true;

  private boolean attention;
  private long flagsAt = Timers.LONG_AGO;
  private long attentionAt = Timers.LONG_AGO;
  private @Nullable Integer rssiDbm;
  private @Nullable Summary summary;
  private long detailAt;
  private Tilt tilt = Tilt.getDefaultInstance();
  private long tiltAt = Timers.LONG_AGO;
  private final Map<String, Long> counters = new TreeMap<>();
  private final Recent<Integer, HeardLink> links = new Recent<>(MOST_LINKS);

  Watched(int id, Role role) {
    this.id = id;
    this.role = role;
  }

  public boolean up() {
    return up;
  }

  public boolean attention() {
    return attention;
  }

  public boolean reachable() {
    return heardAt != Timers.LONG_AGO && state != State.DOWN && state != State.CUT_OFF;
  }

  /** Reports overtake each other, so the latest by its own time wins. */
  public void setAttention(boolean value, long at) {
    if (at >= attentionAt) {
      attention = value;
      attentionAt = at;
    }
  }

  public void setUp(boolean value, long at) {
    if (at >= flagsAt) {
      up = value;
      flagsAt = at;
    }
  }

  /** Returns whether this is the latest word from it. */
  boolean hear(int through, long at) {
    if (at < heardAt) {
      return false;
    }
    heardAt = at;
    parent = through;
    return true;
  }

  void setRssi(int dbm) {
    rssiDbm = dbm;
  }

  void onDetail(Detail detail, long at) {
    if (detail.hasSummary() && (summary == null || at >= detailAt)) {
      summary = detail.getSummary();
      detailAt = at;
    }
    for (int i = 0; i + 1 < detail.getCountersCount() && counters.size() < MOST_COUNTERS; i += 2) {
      counters.put(Counter.labelOf(detail.getCounters(i)), detail.getCounters(i + 1));
    }
    LinkReport.unpack(detail.getLinksList())
        .forEach(link -> links.put(link.neighbour(), new HeardLink(link, at)));
  }

  void setTilt(Tilt value, long at) {
    if (at >= tiltAt) {
      tilt = value;
      tiltAt = at;
    }
  }

  private NetworkView.@Nullable Tilt tiltView(long now) {
    List<List<Integer>> readings =
        Lists.partition(tilt.getReadingsList(), 3).stream()
            .filter(reading -> reading.size() == 3)
            .map(List::copyOf)
            .toList();
    return readings.isEmpty() || now - tiltAt > TILT_SHOWN_FOR
        ? null
        : new NetworkView.Tilt(tilt.getSpherical(), readings, Math.max(0, now - tiltAt) / MILLIS);
  }

  void onRestart() {
    restarts++;
    counters.clear();
  }

  static NetworkView.Link linkView(LinkReport link, long reportAgeMillis) {
    return new NetworkView.Link(
        link.neighbour(),
        link.inPercent() / 100.0,
        link.outPercent() == 0 ? null : link.outPercent() / 100.0,
        link.rssiDbm(),
        reportAgeMillis + 1000L * link.ageSeconds());
  }

  private @Nullable Long heardAgo(long now) {
    return heardAt == Timers.LONG_AGO ? null : Math.max(0, now - heardAt) / MILLIS;
  }

  private static @Nullable Integer unlessZero(int value) {
    return value == 0 ? null : value;
  }

  NetworkView.MeshNode nodeView(long now) {
    Summary known = Objects.requireNonNullElse(summary, Summary.getDefaultInstance());
    List<NetworkView.Link> neighbours =
        links.values().stream()
            .map(heard -> linkView(heard.link(), Math.max(0, now - heard.at()) / MILLIS))
            .sorted(Comparator.comparingInt(NetworkView.Link::neighbour))
            .toList();
    return new NetworkView.MeshNode(
        id,
        role,
        state,
        heardAgo(now),
        parent,
        known.hasSpare() ? known.getSpare() : null,
        summary == null ? null : known.getCost() / 10.0,
        known.getQueue(),
        restarts,
        known.getKeyEpoch(),
        unlessZero(batteryMillivolts),
        summary == null ? null : Math.max(0, now - detailAt) / MILLIS,
        Collections.unmodifiableMap(new TreeMap<>(counters)),
        neighbours,
        Map.copyOf(settings));
  }

  NetworkView.Wearable wearableView(long now, @Nullable Integer attendedBy) {
    return new NetworkView.Wearable(
        id,
        supervised ? state : State.UNSUPERVISED,
        heardAgo(now),
        parent,
        rssiDbm,
        unlessZero(batteryMillivolts),
        // An old pulse must not pass for the present one.
        now - heartRateAt > Timing.WEARABLE_SILENT ? null : unlessZero(heartRateBpm),
        up && flagsAt != Timers.LONG_AGO,
        attendedBy,
        Map.copyOf(settings),
        tiltView(now));
  }
}
