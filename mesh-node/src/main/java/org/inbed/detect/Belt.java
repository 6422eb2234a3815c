package org.inbed.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One to four accelerometers on one time line. Any of them can raise a fall, so losing one loses no
 * alarm. Posture, rising and restlessness follow one that leads, and another takes over from it.
 */
final class Belt implements MotionSensor.Listener {
  private static final long MAX_SKEW_MICROS = 50 * Times.MILLISECOND;
  private static final long TAKE_OVER_MICROS = 500 * Times.MILLISECOND;

  /** One fall has several impacts, and reaches several sensors. */
  private static final long SAME_FALL_MICROS = 5 * Times.SECOND;

  private final Supplier<DetectorSettings> settings;
  private final Consumer<Event> events;
  private final Observer observer;
  private final List<MotionSensor> sensors = new ArrayList<>(Sample.MAX_SENSORS);
  private final RiseDetector rise = new RiseDetector();
  private final Restlessness restlessness = new Restlessness();
  private final TiltReporter reporter = new TiltReporter();
  private MotionSensor leader;
  private Posture posture = Posture.STABLE;
  private long newest = Times.LONG_AGO;
  private long lastFall = Times.LONG_AGO;

  Belt(Supplier<DetectorSettings> settings, Consumer<Event> events, Observer observer) {
    this.settings = settings;
    this.events = events;
    this.observer = observer;
    for (int number = 1; number <= Sample.MAX_SENSORS; number++) {
      sensors.add(new MotionSensor("accelerometer " + number, settings, this, observer));
    }
    leader = sensors.get(0);
  }

  void add(Sample sample, Vector raw) {
    MotionSensor sensor = sensors.get(sample.sensor() - 1);
    newest = Math.max(newest, sample.micros());
    // A late sample is moved up to the others rather than dropped: it may hold the impact.
    long stamp = Math.max(sample.micros(), newest - MAX_SKEW_MICROS);
    if (!sensor.wants(stamp)) {
      return;
    }
    boolean late = stamp != sample.micros();
    Vector body =
        sensor.add(stamp, sample, Mounting.clipped(raw, settings.get().get(Setting.RANGE)), late);
    boolean leaderIsGone = newest - leader.latestMicros() > TAKE_OVER_MICROS;
    if (leaderIsGone || (leader.health.hasFailed() && !sensor.health.hasFailed())) {
      leader = sensor;
    }
    if (sensor.equals(leader) && !sensor.health.readsNonsense()) {
      follow(body);
    }
  }

  private void follow(Vector body) {
    if (rise.add(newest, body, settings.get())) {
      events.accept(rise.isUp() ? Event.RISING : Event.LYING);
    }
    if (leader.attitude.posture() != posture) {
      posture = leader.attitude.posture();
      observer.onPosture(newest, posture);
    }
    reporter.add(newest, leader.attitude.up(), settings.get());
  }

  @Override
  public void onFall(MotionSensor sensor, long micros) {
    if (sensor.health.readsNonsense()) {
      return;
    }
    observer.onFallTrigger(micros);
    if (micros - lastFall > SAME_FALL_MICROS) {
      lastFall = micros;
      events.accept(Event.FALL);
    }
  }

  @Override
  public void onTenth(MotionSensor sensor, long micros, Vector change) {
    int threshold = settings.get().get(Setting.RESTLESS_COUNT);
    if (sensor.equals(leader) && restlessness.add(micros, change, !rise.isUp(), threshold)) {
      events.accept(Event.RESTLESSNESS);
    }
  }

  long nextVerdictMicros() {
    long next = Times.NEVER;
    for (MotionSensor sensor : sensors) {
      next = Math.min(next, sensor.verdictDueMicros());
    }
    return next;
  }

  void judgeDue(long now) {
    sensors.forEach(sensor -> sensor.judgeDue(now));
  }

  List<SensorHealth> healths() {
    return sensors.stream().map(sensor -> sensor.health).toList();
  }

  boolean isUp() {
    return rise.isUp();
  }

  boolean isMoving(long now) {
    return restlessness.isMoving(now);
  }

  Posture posture() {
    return posture;
  }

  TiltReporter reporter() {
    return reporter;
  }
}
