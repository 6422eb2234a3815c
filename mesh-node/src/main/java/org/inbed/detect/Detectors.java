package org.inbed.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Everything that a wearable concludes from its sensors. One thread drives it: give it samples and
 * deadlines, and after each call {@link #poll} until empty. Time is the caller's, in microseconds.
 */
public final class Detectors {
  /** More than one call can yield. If nobody polls, the least urgent gives way. */
  static final int MAX_WAITING = 16;

  private final StateChart chart;
  private final Belt belt;
  private final HeartMonitor heart;
  private final Calibration calibration = new Calibration();
  private final List<SensorHealth> healths = new ArrayList<>();
  private final List<Detection> waiting = new ArrayList<>();
  private DetectorSettings settings;
  private long now = Times.LONG_AGO;
  private boolean running;
  private boolean calibrationFailed;

  /** One bit for each of {@link #healths} whose failure has been reported. */
  private int reportedFailures;

  public Detectors(DetectorSettings settings) {
    this(settings, Observer.NONE);
  }

  public Detectors(DetectorSettings settings, Observer observer) {
    this.settings = settings;
    chart = new StateChart(observer);
    belt = new Belt(this::settings, event -> emit(event, ""), observer);
    heart = new HeartMonitor(observer);
    healths.addAll(belt.healths());
    healths.add(heart.health);
  }

  /** Powers up; from now on a silent sensor is a failure. The first sample also does this. */
  public void start(long nowMicros) {
    now = Math.max(now, nowMicros);
    running = true;
    if (!isDormant()) {
      (settings.placement() == Placement.ECG ? heart.health : healths.get(0)).expect(now);
      chart.selfCheck(now, reportedFailures == 0);
      settle();
    }
  }

  /** Samples may repeat a time stamp or come a little out of order. */
  public void onSample(Sample sample) {
    if (!running || isWaking()) {
      start(sample.micros());
    }
    now = Math.max(now, sample.micros());
    if (isDormant()) {
      if (!sample.magnet()) {
        return;
      }
      settings = settings.with(Setting.DORMANT, 0);
      emit(Event.AWAKE, "");
      start(now);
    }
    Vector acceleration = sample.acceleration();
    if (acceleration != null && acceleration.isFinite() && settings.placement() != Placement.ECG) {
      if (sample.sensor() == 1) {
        calibration.add(acceleration).ifPresent(this::apply);
      }
      belt.add(sample, acceleration);
    }
    Double millivolts = sample.ecgMillivolts();
    if (millivolts != null && Double.isFinite(millivolts)) {
      heart.add(now, millivolts, settings);
    }
    if (belt.isMoving(now)) {
      chart.interrupt(now);
    }
    endStep();
  }

  /** When {@link #onDeadline} is next due, or {@link Long#MAX_VALUE}. Ask after every call. */
  public long nextDeadlineMicros() {
    if (!running || isDormant()) {
      return Times.NEVER;
    }
    if (isWaking()) {
      return now;
    }
    long next = Math.min(chart.nextSelfCheckMicros(), belt.nextVerdictMicros());
    for (SensorHealth health : healths) {
      next = Math.min(next, health.nextDeadlineMicros(settings));
    }
    return next;
  }

  /** Harmless when nothing is due. */
  public void onDeadline(long nowMicros) {
    now = Math.max(now, nowMicros);
    if (isWaking()) {
      start(now);
    } else if (running && !isDormant()) {
      belt.judgeDue(now);
      healths.forEach(health -> health.onDeadline(now, settings));
      endStep();
    }
  }

  /** The end of a recording: decides what is pending, and does not call the silence a failure. */
  public void finish() {
    belt.judgeDue(Times.NEVER);
    heart.drain(settings);
    healths.forEach(SensorHealth::excuse);
    running = false;
  }

  /** The oldest event that has not been collected. */
  public Optional<Detection> poll() {
    if (waiting.isEmpty()) {
      return Optional.empty();
    }
    Detection oldest = waiting.remove(0);
    settle();
    return Optional.of(oldest);
  }

  /** Tilt telemetry, while {@link Setting#REPORTING} is on. */
  public Optional<Report> pollReport() {
    return belt.reporter().poll();
  }

  /** Applies a setting that came over the mesh. Returns why it was refused, or empty. */
  public Optional<String> configure(int key, int value) {
    Setting setting = Setting.byKey(key).orElse(null);
    if (setting == null) {
      return Optional.of("this wearable has no setting " + key);
    }
    boolean wasDormant = isDormant();
    try {
      if (setting != Setting.CALIBRATE) {
        settings = settings.with(setting, value);
      } else if (setting.checked(value) == 0) {
        apply(calibration.reset());
      } else {
        calibration.begin(value - 1);
      }
    } catch (IllegalArgumentException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
    if (running && isDormant() && !wasDormant) {
      belt.judgeDue(Times.NEVER);
      healths.forEach(SensorHealth::excuse);
      chart.store(now);
    }
    return Optional.empty();
  }

  /** They change by {@link #configure}, and with the events AWAKE and CALIBRATION. */
  public DetectorSettings settings() {
    return settings;
  }

  /** Beats a minute over the last ten seconds; 0 if unknown. */
  public int heartRateBpm() {
    return heart.beatsAMinute(now);
  }

  /** Whether a calibration step is still measuring. */
  public boolean isCalibrating() {
    return calibration.isMeasuring();
  }

  /** Whether the last calibration step that ended has to be repeated. */
  public boolean calibrationFailed() {
    return calibrationFailed;
  }

  public boolean isUp() {
    return belt.isUp();
  }

  public boolean isDormant() {
    return settings.isOn(Setting.DORMANT);
  }

  /** Whether any sensor has failed and not recovered: INBED's lit LED. */
  public boolean hasFailed() {
    return reportedFailures != 0;
  }

  public DeviceState state() {
    return chart.state();
  }

  public Posture posture() {
    return belt.posture();
  }

  /** A setting ended dormancy; the next call brings the time to start from. */
  private boolean isWaking() {
    return running && !isDormant() && chart.state() == DeviceState.DORMANT;
  }

  private void endStep() {
    int failures = 0;
    for (int i = 0; i < healths.size(); i++) {
      failures |= healths.get(i).hasFailed() ? 1 << i : 0;
    }
    if (failures != reportedFailures || now >= chart.nextSelfCheckMicros()) {
      chart.selfCheck(now, failures == 0);
      for (int i = 0; i < healths.size(); i++) {
        if ((failures & ~reportedFailures & 1 << i) != 0) {
          emit(Event.SENSOR_FAILURE, healths.get(i).describe());
        }
      }
      if (failures == 0 && reportedFailures != 0) {
        emit(Event.SENSOR_RECOVERED, "");
      }
      reportedFailures = failures;
    }
    settle();
  }

  private void settle() {
    chart.settle(now, !waiting.isEmpty(), belt.isMoving(now));
  }

  private void apply(Calibration.Outcome outcome) {
    settings = settings.with(outcome.changes());
    calibrationFailed = outcome.failed();
    emit(Event.CALIBRATION, outcome.words());
  }

  private void emit(Event event, String detail) {
    waiting.add(new Detection(now, event, detail));
    if (waiting.size() > MAX_WAITING) {
      waiting.remove(waiting.stream().max(Comparator.comparing(Detection::event)).orElseThrow());
    }
  }
}
