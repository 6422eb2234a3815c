package org.inbed.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Acts out movements for a set of detectors, and keeps what they said. */
final class Wearer implements Observer {
  final Detectors detectors;
  final List<Detection> detections = new ArrayList<>();
  final List<Report> reports = new ArrayList<>();
  final List<DeviceState> states = new ArrayList<>();
  final List<Posture> postures = new ArrayList<>();
  final List<Long> beats = new ArrayList<>();
  long now;
  int rateHz = 50;
  Function<Sample, List<Sample>> wiring = List::of;

  private final Random random = new Random(1);

  Wearer(Placement placement) {
    this(placement, Map.of());
  }

  Wearer(Placement placement, Map<Setting, String> choices) {
    var settings = DetectorSettings.defaults(placement);
    for (var choice : choices.entrySet()) {
      settings = settings.with(choice.getKey(), choice.getKey().parse(choice.getValue()));
    }
    detectors = new Detectors(settings, this);
    detectors.start(0);
    collect();
  }

  Wearer through(UnaryOperator<Vector> distortion) {
    wiring = s -> List.of(from(s, 1, distortion.apply(s.acceleration())));
    return this;
  }

  static Sample from(Sample sample, int sensor, Vector acceleration) {
    return new Sample(sample.micros(), sensor, acceleration, null, null, null, false);
  }

  Wearer hold(double seconds, double degrees) {
    return move(seconds, degrees, degrees, 1);
  }

  Wearer move(double seconds, double fromDegrees, double toDegrees, double g) {
    long steps = Math.max(1, Math.round(seconds * rateHz));
    for (int i = 1; i <= steps; i++) {
      double angle = Math.toRadians(fromDegrees + (toDegrees - fromDegrees) * i / steps);
      feel(g * Math.sin(angle), 0, g * Math.cos(angle));
    }
    return this;
  }

  Wearer fallFrom(double degrees) {
    return move(0.4, degrees, 10, 0.3).move(0.1, 10, 0, 3.5);
  }

  void feel(double x, double y, double z) {
    now += 1_000_000 / rateHz;
    wiring.apply(Sample.motion(now, x + noise(), y + noise(), z + noise())).forEach(this::give);
  }

  void give(Sample sample) {
    runDeadlinesUntil(sample.micros());
    detectors.onSample(sample);
    collect();
  }

  Wearer silence(double seconds) {
    now += Math.round(seconds * 1e6);
    runDeadlinesUntil(now);
    return this;
  }

  Wearer set(Setting setting, String value) {
    detectors
        .configure(setting.key(), setting.parse(value))
        .ifPresent(
            why -> {
              throw new AssertionError(why);
            });
    collect();
    return this;
  }

  List<Event> events() {
    return detections.stream().map(Detection::event).toList();
  }

  Stream<Detection> all(Event event) {
    return detections.stream().filter(detection -> detection.event() == event);
  }

  List<Double> times(Event event) {
    return all(event).map(detection -> detection.micros() / 1e6).toList();
  }

  List<String> details(Event event) {
    return all(event).map(Detection::detail).toList();
  }

  private void runDeadlinesUntil(long micros) {
    for (long due = detectors.nextDeadlineMicros(); due <= micros; ) {
      detectors.onDeadline(due);
      collect();
      long next = detectors.nextDeadlineMicros();
      if (next <= due) {
        throw new AssertionError("the deadline did not move on from " + due);
      }
      due = next;
    }
  }

  private void collect() {
    for (var next = detectors.poll(); next.isPresent(); next = detectors.poll()) {
      detections.add(next.get());
    }
    detectors.pollReport().ifPresent(reports::add);
  }

  private double noise() {
    return 0.003 * random.nextGaussian();
  }

  @Override
  public void onState(long micros, DeviceState state) {
    states.add(state);
  }

  @Override
  public void onPosture(long micros, Posture posture) {
    postures.add(posture);
  }

  @Override
  public void onBeat(long micros) {
    beats.add(micros);
  }
}
