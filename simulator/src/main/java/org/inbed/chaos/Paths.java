package org.inbed.chaos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.inbed.event.Role;
import org.inbed.input.Durations;
import org.inbed.node.Node;
import org.inbed.node.Timers;
import org.inbed.sim.air.Decibels;
import org.inbed.sim.air.Oqpsk;
import org.inbed.sim.medium.WardMedium;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Host;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Interferer;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;
import org.inbed.wire.Envelope;
import org.jspecify.annotations.Nullable;

/**
 * Who has a path to the base station, and since when, from the radio model and the faults alone. A
 * node's choice of parent or channel plays no part.
 */
final class Paths {
  static final long NONE = Long.MAX_VALUE;

  /** How good a path is, and how soon an alarm must have crossed it. */
  enum Grade {
    WORKING(0.9, 10 * Timers.SECONDS),
    POOR(0.5, 60 * Timers.SECONDS);

    /** Of the longest frames, on every hop, in each direction. */
    final double leastDelivery;

    final long deadlineMicros;

    Grade(double leastDelivery, long deadlineMicros) {
      this.leastDelivery = leastDelivery;
      this.deadlineMicros = deadlineMicros;
    }
  }

  static final List<Grade> GRADES = List.of(Grade.values());

  /** The largest payload, with the MAC's header and checksum. */
  private static final int LONGEST_PSDU_BYTES = Envelope.MAX_FRAME_BYTES + 11;

  /** This far under the noise, not one frame in 10,000 arrives. */
  private static final double HOPELESS_SINR_DB = -6;

  /** Since when each link, and each device's path, has been of one grade. */
  private static final class Ages {
    final long[][] links;
    final long[] paths;

    Ages(int size) {
      links = new long[size][size];
      paths = new long[size];
      Arrays.stream(links).forEach(row -> Arrays.fill(row, NONE));
      Arrays.fill(paths, NONE);
    }
  }

  private final WardRun run;
  private final Ward ward;
  private final List<Host<?>> hosts = new ArrayList<>();
  private final Map<Integer, Integer> indexById = new HashMap<>();
  private final int size;
  private final Point[] places;
  private final @Nullable Node[] running;
  private final double[][] receivedDbm;
  private final double[][] quietDelivery;
  private final double[][] shares;
  private final Map<Grade, Ages> ages = new EnumMap<>(Grade.class);
  private final boolean[] audible;
  private boolean faultsChanged = true;
  private boolean noisy;

  Paths(WardRun run, Ward ward) {
    this.run = run;
    this.ward = ward;
    hosts.add(run.network().base());
    hosts.addAll(run.network().devices());
    hosts.forEach(host -> indexById.put(host.id(), indexById.size()));
    size = hosts.size();
    places = new Point[size];
    running = new Node[size];
    receivedDbm = new double[size][size];
    quietDelivery = new double[size][size];
    shares = new double[size][size];

    audible = new boolean[size];
    GRADES.forEach(grade -> ages.put(grade, new Ages(size)));
  }

  /** Since when one and the same path has joined the device to a running base; or {@link #NONE}. */
  long since(Grade grade, int device) {
    return Objects.requireNonNull(ages.get(grade)).paths[index(device)];
  }

  /** Whether any frame of the device could get through to the base, over however bad a path. */
  boolean audible(int device) {
    return audible[index(device)];
  }

  /** What the one's radio gets from the other where they now stand, before fading. */
  double receivedDbm(int from, int to) {
    return receivedDbm[index(from)][index(to)];
  }

  private int index(int device) {
    return Objects.requireNonNull(indexById.get(device));
  }

  void onFaultsChanged() {
    faultsChanged = true;
  }

  void update(long now) {
    boolean changed = faultsChanged || noisy != noisyAt(now);
    noisy = noisyAt(now);
    for (int i = 0; i < size; i++) {
      changed |= followPlace(i);
      changed |= followHost(i);
    }
    for (int from = 0; faultsChanged && from < size; from++) {
      for (int to = 0; to < size; to++) {
        shares[from][to] = run.faults().share(hosts.get(from).id(), hosts.get(to).id());
      }
    }
    faultsChanged = false;
    if (changed) {
      ages.forEach((grade, since) -> findPaths(grade, since.links, since.paths, now));
      Arrays.fill(audible, false);
      spreadAudible(0);
    }
  }

  /** What a link delivers beside a foreign transmitter is not worked out, so none counts. */
  private boolean noisyAt(long now) {
    for (Interferer interferer : ward.interferers()) {
      long age = now - Durations.micros(interferer.from());
      if (age >= 0 && age < interferer.lasts().map(Durations::micros).orElse(NONE)) {
        return true;
      }
    }
    return ward.radio().noiseTrace().isPresent();
  }

  private boolean followPlace(int i) {
    Point place = run.placeOf(hosts.get(i).id());
    if (place.equals(places[i])) {
      return false;
    }
    places[i] = place;
    for (int other = 0; other < size; other++) {
      if (other != i) {
        measure(i, other);
        measure(other, i);
      }
    }
    return true;
  }

  private void measure(int from, int to) {
    WardMedium medium = run.medium();
    int sender = hosts.get(from).id();
    int hearer = hosts.get(to).id();
    int channel = ward.radio().channel();
    receivedDbm[from][to] =
        medium.settings(sender).txPowerDbm() + medium.gainDb(sender, hearer, channel);
    double sinrDb = receivedDbm[from][to] - medium.reception().noiseDbm();
    quietDelivery[from][to] =
        sinrDb < HOPELESS_SINR_DB ? 0 : medium.delivery(sender, hearer, channel) * survival(sinrDb);
  }

  /** The mean over the fading, by the three-point Gauss-Hermite rule; never quite 0. */
  private static double survival(double sinrDb) {
    double swing = Math.sqrt(3) * WardMedium.FADING_DB;
    double sum =
        steadySurvival(sinrDb - swing)
            + 4 * steadySurvival(sinrDb)
            + steadySurvival(sinrDb + swing);
    return Math.max(1e-9, sum / 6);
  }

  private static double steadySurvival(double sinrDb) {
    return Oqpsk.frameSurvival(Decibels.toRatio(sinrDb), LONGEST_PSDU_BYTES);
  }

  /** A restart breaks a host's links, however short it is. */
  private boolean followHost(int i) {
    Node node = hosts.get(i).running() ? hosts.get(i).node() : null;
    if (Objects.equals(node, running[i])) {
      return false;
    }
    running[i] = node;
    for (Ages since : ages.values()) {
      for (int other = 0; other < size; other++) {
        since.links[i][other] = NONE;
        since.links[other][i] = NONE;
      }
    }
    return true;
  }

  private double delivery(int from, int to) {
    return running[from] == null || running[to] == null
        ? 0
        : quietDelivery[from][to] * shares[from][to];
  }

  private boolean forwards(int i) {
    return !(hosts.get(i) instanceof DeviceHost device && device.role() == Role.WEARABLE);
  }

  /** A path is as old as its youngest link, and each device gets its oldest path. */
  private void findPaths(Grade grade, long[][] links, long[] paths, long now) {
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        boolean good = !noisy && Math.min(delivery(a, b), delivery(b, a)) >= grade.leastDelivery;
        links[a][b] = good ? Math.min(links[a][b], now) : NONE;
      }
    }

    Arrays.fill(paths, NONE);
    paths[0] = 0;
    for (boolean improved = true; improved; ) {
      improved = false;
      for (int near = 0; near < size; near++) {
        for (int far = 0; far < size && paths[near] != NONE && forwards(near); far++) {
          long through = Math.max(paths[near], links[near][far]);
          improved |= through < paths[far];
          paths[far] = Math.min(paths[far], through);
        }
      }
    }
  }

  /** A wearable's life sign needs no answer, but a node must hear its parent to use it. */
  private void spreadAudible(int near) {
    audible[near] = true;
    for (int far = 0; far < size && forwards(near); far++) {
      if (!audible[far] && delivery(far, near) > 0 && (!forwards(far) || delivery(near, far) > 0)) {
        spreadAudible(far);
      }
    }
  }
}
