package org.inbed.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.inbed.detect.Placement;
import org.inbed.detect.Vector;
import org.inbed.recording.Movement.Phase;
import org.inbed.recording.Movement.Pose;

/** One made-up recording of a {@link Movement}. The same seed gives the same bytes on any JVM. */
final class Generator {
  private static final Phase STILL = new Phase(4, 5, 1, 1, Pose.STANDING);
  private static final double NOISE_G = 0.01;
  private static final double POSE_SPREAD_DEGREES = 4;

  private record Angles(double elevation, double roll) {}

  private record Span(double start, double end, double g, Angles from, Angles to) {}

  private final Random random;
  private final Placement placement;
  private final List<Span> spans = new ArrayList<>();

  Generator(Movement movement, Placement placement, long seed) {
    this.random = new Random(seed);
    this.placement = placement;
    Angles angles = anglesOf(movement.start);
    append(STILL, angles, angles);
    for (Phase phase : movement.phases) {
      Angles next = anglesOf(phase.pose());
      append(phase, angles, next);
      angles = next;
    }
    append(STILL, angles, angles);
  }

  double seconds() {
    return spans.isEmpty() ? 0 : spans.get(spans.size() - 1).end;
  }

  /** When the movement's last phase, in a fall the impact on the floor, begins. */
  double lastPhaseSeconds() {
    return spans.get(spans.size() - 2).start;
  }

  /** Several sensors sit a quarter turn apart round a belt, and sample 10 ms apart. */
  String csv(int rateHz, int sensors) {
    var text = new StringBuilder(sensors > 1 ? "t,ax,ay,az,sensor\n" : "t,ax,ay,az\n");
    double stagger = Math.min(0.01, 1.0 / rateHz / sensors);
    for (int tick = 0; tick < seconds() * rateHz; tick++) {
      for (int sensor = 0; sensor < sensors; sensor++) {
        double time = (double) tick / rateHz + sensor * stagger;
        Vector a = at(time, 90 * sensor);
        text.append(String.format(Locale.ROOT, "%.4f,%.3f,%.3f,%.3f", time, a.x(), a.y(), a.z()));
        text.append(sensors > 1 ? "," + (sensor + 1) : "").append('\n');
      }
    }
    return text.toString();
  }

  private Vector at(double time, double extraRoll) {
    Span span =
        spans.stream().filter(s -> time < s.end).findFirst().orElse(spans.get(spans.size() - 1));
    double turn = Math.PI * Math.min(1, (time - span.start) / (span.end - span.start));
    double done = (1 - StrictMath.cos(turn)) / 2;
    double elevation = Math.toRadians(between(span.from.elevation, span.to.elevation, done));
    double roll = Math.toRadians(between(span.from.roll, span.to.roll, done) + extraRoll);
    double level = StrictMath.cos(elevation);
    return new Vector(
            StrictMath.sin(elevation), level * StrictMath.sin(roll), level * StrictMath.cos(roll))
        .times(between(1, span.g, StrictMath.sin(turn)))
        .plus(new Vector(noise(), noise(), noise()));
  }

  private void append(Phase phase, Angles from, Angles to) {
    double length = between(phase.minSeconds(), phase.maxSeconds(), random.nextDouble());
    double g = between(phase.minG(), phase.maxG(), random.nextDouble());
    spans.add(new Span(seconds(), seconds() + length, g, from, to));
  }

  private Angles anglesOf(Pose pose) {
    double spread = between(-POSE_SPREAD_DEGREES, POSE_SPREAD_DEGREES, random.nextDouble());
    return new Angles((placement == Placement.THIGH ? pose.thigh : pose.trunk) + spread, pose.roll);
  }

  private double noise() {
    return NOISE_G * random.nextGaussian();
  }

  private static double between(double from, double to, double share) {
    return from + (to - from) * share;
  }
}
