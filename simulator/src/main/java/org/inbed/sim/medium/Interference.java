package org.inbed.sim.medium;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.ToDoubleFunction;
import org.inbed.sim.air.Decibels;
import org.inbed.sim.air.Medium.Noise;
import org.inbed.sim.air.Reception;
import org.inbed.sim.kernel.Rng;
import org.inbed.ward.Interferer;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;
import org.jspecify.annotations.Nullable;

/** A ward's foreign transmitters and recorded noise. Both are functions of time: no events. */
final class Interference {
  /** Our 2 MHz out of Wi-Fi's 20. */
  private static final double IN_BAND_DB = -10;

  private static final int WIFI_HALF_WIDTH_MHZ = 11;

  /** An interferer that follows a recording is on while the recording is above this. */
  private static final double RECORDED_ON_MW = Decibels.toRatio(-85);

  private record Source(Interferer interferer, LongPredicate isOn) {}

  private final List<Source> sources = new ArrayList<>();
  private final @Nullable NoiseTrace background;
  private final Reception reception;
  private final long key;

  Interference(Ward ward, Reception reception, Rng rng) {
    this.reception = reception;
    key = rng.nextLong();
    background = ward.radio().noiseTrace().map(NoiseTrace::read).orElse(null);
    var traces = new HashMap<Path, NoiseTrace>();
    for (Interferer interferer : ward.interferers()) {
      NoiseTrace trace =
          interferer.trace().map(f -> traces.computeIfAbsent(f, NoiseTrace::read)).orElse(null);
      sources.add(new Source(interferer, schedule(interferer, trace, rng.nextLong())));
    }
  }

  /** What one radio hears, given the loss from any place to it. */
  @Nullable Noise at(int radio, int channel, ToDoubleFunction<Point> lossDbFrom) {
    var parts = new ArrayList<Noise>();
    NoiseTrace trace = background;
    if (trace != null) {
      // The recording includes a noise floor, which must not be counted twice.
      double floorMw = Decibels.toRatio(reception.noiseDbm());
      long start = Rng.hash(key, radio);
      parts.add(millis -> Math.max(0, trace.milliwatts(start, millis) - floorMw));
    }
    for (Source source : sources) {
      Interferer interferer = source.interferer();
      double dbm = interferer.powerDbm() + IN_BAND_DB - lossDbFrom.applyAsDouble(interferer.at());
      if (dbm >= reception.faintestDbm() && overlaps(interferer, channel)) {
        double milliwatts = Decibels.toRatio(dbm);
        parts.add(millis -> source.isOn().test(millis) ? milliwatts : 0);
      }
    }
    if (parts.isEmpty()) {
      return null;
    }
    return millis -> {
      double sum = 0;
      for (Noise part : parts) {
        sum += part.milliwatts(millis);
      }
      return sum;
    };
  }

  private static boolean overlaps(Interferer interferer, int channel) {
    int oursMhz = 2405 + 5 * (channel - 11);
    int theirsMhz =
        interferer.wifiChannel().map(wifi -> wifi == 14 ? 2484 : 2407 + 5 * wifi).orElse(oursMhz);
    return Math.abs(oursMhz - theirsMhz) < WIFI_HALF_WIDTH_MHZ;
  }

  private static LongPredicate schedule(
      Interferer interferer, @Nullable NoiseTrace trace, long key) {
    long from = interferer.from().toMillis();
    long lasts = interferer.lasts().map(Duration::toMillis).orElse(Long.MAX_VALUE);
    long burst = Math.max(1, interferer.burst().toMillis());
    LongPredicate busy =
        trace == null
            ? millis -> Rng.unit(Rng.hash(key, millis / burst)) < interferer.duty()
            : millis -> trace.milliwatts(key, millis) > RECORDED_ON_MW;
    return millis -> millis >= from && millis - from < lasts && busy.test(millis);
  }
}
