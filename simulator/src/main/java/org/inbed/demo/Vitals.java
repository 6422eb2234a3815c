package org.inbed.demo;

import java.time.Duration;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** Made-up pulses and batteries for the simulated wearables. Use it on the kernel's thread only. */
final class Vitals {
  private static final long BETWEEN_READINGS_MICROS = 5_000_000;
  private static final int ONE_ECG_IN = 4;
  private static final int RACING_BPM = 140;
  private static final double BELOW_LOW_VOLTS = 0.05;

  private final Ward ward;
  private final WardRun run;
  private final Random random;
  private final Set<Integer> withEcg = new HashSet<>();
  private final Set<Integer> racing = new HashSet<>();
  private final Set<Integer> drained = new HashSet<>();

  Vitals(Ward ward, WardRun run) {
    this.ward = ward;
    this.run = run;
    random = new Random(ward.seed());
    ward.wearables().stream()
        .filter(wearable -> wearable.recording().isEmpty() && wearable.id() % ONE_ECG_IN == 0)
        .forEach(wearable -> withEcg.add(wearable.id()));
    read();
  }

  void raceHeart(Wearable wearable) {
    withEcg.add(wearable.id());
    racing.add(wearable.id());
  }

  void drainBattery(Wearable wearable) {
    drained.add(wearable.id());
    setBattery(wearable, ward.rules().lowBatteryV() - BELOW_LOW_VOLTS);
  }

  boolean needsCare(int wearable) {
    return racing.contains(wearable) || drained.contains(wearable);
  }

  /** A nurse calms the patient and changes the battery. */
  void care(Wearable wearable) {
    racing.remove(wearable.id());
    if (drained.remove(wearable.id())) {
      setBattery(wearable, Wearable.FRESH_BATTERY_V);
    }
  }

  private void setBattery(Wearable wearable, double volts) {
    run.apply(new Step.Battery(Duration.ZERO, wearable.id(), volts));
  }

  private void read() {
    run.network().kernel().after(BETWEEN_READINGS_MICROS, this::read);
    for (int id : withEcg) {
      int bpm = (racing.contains(id) ? RACING_BPM : 58 + id * 7 % 23) + random.nextInt(5);
      run.network().device(id).callWearable(wearable -> wearable.setHeartRate(bpm));
    }
  }
}
