package org.inbed.role;

import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.RESTLESSNESS;
import static org.inbed.event.AlarmKind.RISING;
import static org.inbed.event.AlarmKind.SENSOR_FAILURE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.inbed.detect.Detection;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Detectors;
import org.inbed.detect.Report;
import org.inbed.detect.Sample;
import org.inbed.detect.Setting;
import org.inbed.detect.Vector;
import org.inbed.event.AlarmKind;
import org.inbed.event.NodeSetting;
import org.inbed.link.Session;
import org.inbed.node.HostRequest;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.node.Transmission;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.inbed.wire.proto.SetValue;
import org.inbed.wire.proto.Tilt;
import org.jspecify.annotations.Nullable;

/**
 * A wearable with its detectors: samples go in, and what they conclude goes on the air. The daemon
 * and a simulated patient with a recording both use it.
 */
public final class SensingWearable implements DeviceNode {
  /** Hears each patient event, with its event ID, or 0 if the wearable had no room for it. */
  public interface Listener {
    void onRaised(AlarmKind kind, long eventId);
  }

  /** A step moves the sensor by more than this, in g; breathing and sitting do not. */
  private static final double STEP_G = 0.15;

  private static final long MOVING_FOR = 5 * Timers.SECONDS;

  private final WearableNode wearable;
  private final Detectors detectors;
  private final Listener listener;
  private DetectorSettings known;

  /**
   * {@code state} is what {@link #pollState} last gave, or empty. Stored settings override {@code
   * settings}.
   */
  public SensingWearable(
      NodeConfig config,
      DetectorSettings settings,
      byte[] state,
      RandomGenerator random,
      long nowMicros,
      Listener listener) {
    this.wearable = new WearableNode(config, state, random, nowMicros);
    this.detectors = new Detectors(settings);
    this.listener = listener;
    this.known = settings;
    wearable.onSensorSetting(this::configure);
    wearable.setDormant(detectors.isDormant());
  }

  /** From now on a sensor that says nothing has failed. The first sample does this too. */
  public void expectSamples(long nowMicros) {
    detectors.start(nowMicros);
    collect(nowMicros);
  }

  public void onSample(long nowMicros, Sample sample) {
    detectors.onSample(sample);
    Vector acceleration = sample.acceleration();
    if (acceleration != null
        && detectors.isUp()
        && Math.abs(acceleration.magnitude() - 1) > STEP_G) {
      wearable.setMovingUntil(nowMicros + MOVING_FOR);
    }
    collect(nowMicros);
  }

  /** A recording has ended, which is no sensor failure. */
  public void endOfSamples(long nowMicros) {
    detectors.finish();
    collect(nowMicros);
  }

  /** For events that come from elsewhere, such as a script. */
  public WearableNode wearable() {
    return wearable;
  }

  private boolean configure(SetValue setting) {
    boolean applied =
        detectors
            .configure(setting.getKey() - NodeSetting.DETECTOR_KEYS, setting.getValue())
            .isEmpty();
    if (applied
        && detectors.isCalibrating()
        && setting.getKey() == NodeSetting.DETECTOR_KEYS + Setting.CALIBRATE.key()) {
      wearable.holdOutcome();
    }
    keepChanges();
    return applied;
  }

  private void keepChanges() {
    DetectorSettings before = known;
    DetectorSettings now = detectors.settings();
    if (!now.equals(before)) {
      Arrays.stream(Setting.values())
          .filter(setting -> now.get(setting) != before.get(setting))
          .forEach(
              setting ->
                  wearable.keepSetting(
                      NodeSetting.DETECTOR_KEYS + setting.key(), now.get(setting)));
      wearable.setDormant(detectors.isDormant());
    }
    known = now;
  }

  private void collect(long now) {
    for (Optional<Detection> next = detectors.poll(); next.isPresent(); next = detectors.poll()) {
      switch (next.get().event()) {
        case RESTLESSNESS -> raise(now, AlarmKind.RESTLESSNESS);
        case RISING -> raise(now, AlarmKind.RISING);
        case FALL -> raise(now, AlarmKind.FALL);
        case LYING -> wearable.setUp(now, false);
        case SENSOR_FAILURE, SENSOR_RECOVERED ->
            wearable.setSensorFailed(now, detectors.hasFailed());
        case AWAKE -> keepChanges();
        case CALIBRATION -> {
          keepChanges();
          if (!detectors.isCalibrating()) {
            wearable.finishOrder(!detectors.calibrationFailed());
          }
        }
      }
    }
    wearable.setHeartRate(detectors.heartRateBpm());
    detectors.pollReport().map(SensingWearable::tiltOf).ifPresent(wearable::report);
  }

  private static Tilt tiltOf(Report report) {
    Tilt.Builder tilt = Tilt.newBuilder().setSpherical(report.spherical());
    report
        .readings()
        .forEach(one -> tilt.addAllReadings(List.of(one.first(), one.second(), one.third())));
    return tilt.build();
  }

  private void raise(long now, AlarmKind kind) {
    listener.onRaised(kind, wearable.raise(now, kind));
  }

  @Override
  public void onDeadline(long nowMicros) {
    detectors.onDeadline(nowMicros);
    collect(nowMicros);
    wearable.onDeadline(nowMicros);
  }

  @Override
  public long nextDeadlineMicros() {
    return Math.min(detectors.nextDeadlineMicros(), wearable.nextDeadlineMicros());
  }

  @Override
  public void onFrame(long nowMicros, int source, int destination, byte[] payload, int rssiDbm) {
    wearable.onFrame(nowMicros, source, destination, payload, rssiDbm);
  }

  @Override
  public void onSendResult(long nowMicros, SendResult result) {
    wearable.onSendResult(nowMicros, result);
  }

  @Override
  public @Nullable Transmission pollTransmit(long nowMicros) {
    return wearable.pollTransmit(nowMicros);
  }

  @Override
  public byte @Nullable [] pollState(long nowMicros) {
    return wearable.pollState(nowMicros);
  }

  @Override
  public byte[] finalState(long nowMicros) {
    return wearable.finalState(nowMicros);
  }

  @Override
  public @Nullable HostRequest pollRequest() {
    return wearable.pollRequest();
  }

  @Override
  public RadioSettings radioSettings() {
    return wearable.radioSettings();
  }

  @Override
  public boolean listening() {
    return wearable.listening();
  }

  @Override
  public NodeStatus status() {
    return wearable.status();
  }

  @Override
  public void setBattery(int millivolts) {
    wearable.setBattery(millivolts);
  }

  @Override
  public Session session() {
    return wearable.session();
  }
}
