package org.inbed.detect;

import java.util.function.Supplier;
import org.inbed.detect.MotionHistory.Tenth;
import org.inbed.detect.SensorHealth.Fault;

/** One accelerometer with its own self-check, attitude and fall rules. */
final class MotionSensor {
  private static final double SATURATED_SHARE = 0.98;

  /** Catches a sensor at its limit even when the range that was set is not its own. */
  private static final double UNSUSTAINABLE_G = 1.9;

  private static final double WEIGHTLESS_G = 0.2;
  private static final double MAX_DEGREES_A_SECOND = 4000;
  private static final double SLIP_G = 1.25;
  private static final long VERDICT_MICROS = (Impact.AGE + 2) * MotionHistory.TENTH_MICROS;

  interface Listener {
    void onFall(MotionSensor sensor, long micros);

    void onTenth(MotionSensor sensor, long micros, Vector change);
  }

  final SensorHealth health;
  final PostureTracker attitude = new PostureTracker();

  private final Supplier<DetectorSettings> currentSettings;
  private final Listener listener;
  private final Observer observer;
  private final MotionHistory history = new MotionHistory(this::judge);
  private final FreeFallRule freeFall = new FreeFallRule();
  private final KozinaRule kozina = new KozinaRule();
  private final WallRule wall = new WallRule();
  private long latest = Times.LONG_AGO;
  private long nextWanted = Times.LONG_AGO;
  private long verdictDue = Times.NEVER;

  MotionSensor(
      String name, Supplier<DetectorSettings> settings, Listener listener, Observer observer) {
    this.health = new SensorHealth(name);
    this.currentSettings = settings;
    this.listener = listener;
    this.observer = observer;
  }

  /** Thins the stream to the sample rate that was set. */
  boolean wants(long micros) {
    int rate = currentSettings.get().get(Setting.SAMPLE_RATE);
    if (rate == 0) {
      return true;
    }
    long period = Times.SECOND / rate;
    if (micros < nextWanted - period / 4) {
      return false;
    }
    nextWanted = (micros - nextWanted > period ? micros : nextWanted) + period;
    return true;
  }

  /** Takes a sample's acceleration, already clipped to the range; returns it in the body frame. */
  Vector add(long stamp, Sample sample, Vector raw, boolean late) {
    DetectorSettings settings = currentSettings.get();
    latest = Math.max(latest, stamp);
    health.add(latest, raw, symptom(raw, late, settings), settings);
    Vector body =
        Mounting.toBody(sample.sensor() == 1 ? Mounting.calibrated(raw, settings) : raw, settings);
    Vector rotation = sample.rotation();
    rotation =
        rotation == null || !rotation.isFinite()
            ? null
            : Mounting.toBody(Mounting.clipped(rotation, MAX_DEGREES_A_SECOND), settings);
    FallRule rule = settings.fallRule();
    double slipG = rule == FallRule.POSTURE ? settings.inG(Setting.IMPACT) : SLIP_G;
    boolean slipped = attitude.add(latest, body, rotation, sample.shock(), slipG);
    double g = body.magnitude();
    boolean fired =
        switch (rule) {
          case BEST -> false;
          case FREE_FALL -> freeFall.fires(latest, g, settings);
          case KOZINA -> kozina.fires(latest, g);
          case POSTURE -> slipped;
          case WALL -> wall.fires(latest, g, settings);
        };
    boolean waits = settings.isOn(Setting.LYING_AFTER);
    history.add(latest, body, fired && waits);
    if (fired && !waits) {
      listener.onFall(this, latest);
    }
    if (fired || g > Impact.LEAST_G) {
      verdictDue = latest + VERDICT_MICROS;
    } else if (latest >= verdictDue) {
      verdictDue = Times.NEVER;
    }
    return body;
  }

  private static Fault symptom(Vector raw, boolean late, DetectorSettings settings) {
    double g = raw.magnitude();
    if (g > UNSUSTAINABLE_G || raw.largestAxis() >= SATURATED_SHARE * settings.get(Setting.RANGE)) {
      return Fault.SATURATED;
    }
    return g < WEIGHTLESS_G ? Fault.WEIGHTLESS : late ? Fault.LATE : Fault.NONE;
  }

  private void judge(long micros) {
    DetectorSettings settings = currentSettings.get();
    listener.onTenth(this, micros, history.ago(0).mean().minus(history.ago(1).mean()));
    Tenth jolt = history.ago(Impact.AGE);
    boolean weighed = settings.fallRule() == FallRule.BEST && jolt.peak() > Impact.LEAST_G;
    if (!jolt.marked() && !weighed) {
      return;
    }
    Tenth after = history.secondEnding(0);
    // A sensor that jams at its limit, or drops to zero, shows no posture at all.
    if (!after.known() || after.magnitude() > UNSUSTAINABLE_G || after.magnitude() < WEIGHTLESS_G) {
      return;
    }
    boolean fell = after.mean().elevation() < settings.get(Setting.FALLEN_ANGLE);
    if (weighed) {
      Impact impact = Impact.measure(micros, history);
      observer.onImpact(impact);
      fell = impact.isFall(settings);
    }
    if (fell) {
      listener.onFall(this, micros);
    }
  }

  long latestMicros() {
    return latest;
  }

  /** A jolt is judged on time even if the fall has silenced the sensor. */
  long verdictDueMicros() {
    return verdictDue;
  }

  void judgeDue(long now) {
    if (verdictDue != Times.NEVER && now >= verdictDue) {
      history.advanceTo(verdictDue);
      verdictDue = Times.NEVER;
    }
  }
}
