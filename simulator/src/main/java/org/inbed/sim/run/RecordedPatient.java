package org.inbed.sim.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Placement;
import org.inbed.detect.Sample;
import org.inbed.recording.Recording;
import org.inbed.role.SensingWearable;
import org.inbed.sim.kernel.Timer;

/** Feeds a recording to a simulated wearable's own detectors. */
final class RecordedPatient {
  /** The recording starts once the tree has formed. */
  private static final long START_MICROS = 30_000_000;

  private final DeviceHost host;
  private final List<Sample> samples;
  private final Timer timer;
  private int next;

  private RecordedPatient(DeviceHost host, List<Sample> samples) {
    this.host = host;
    this.samples = samples;
    this.timer = host.kernel.timer(this::feed);
  }

  static void play(DeviceHost host, Path file, String placementName) {
    Placement placement = Placement.valueOf(placementName.toUpperCase(Locale.ROOT));
    List<Sample> samples = Recording.read(file, placement).samples();
    host.useDetectors(DetectorSettings.defaults(placement));
    if (!samples.isEmpty()) {
      new RecordedPatient(host, samples).timer.setAt(START_MICROS);
    }
  }

  private void feed() {
    Sample sample = samples.get(next++);
    host.call(
        node -> ((SensingWearable) node).onSample(host.nowMicros(), sample.at(host.nowMicros())));
    if (next < samples.size()) {
      timer.setAt(
          Math.max(
              host.kernel.nowMicros(),
              START_MICROS + samples.get(next).micros() - samples.get(0).micros()));
    } else {
      host.call(node -> ((SensingWearable) node).endOfSamples(host.nowMicros()));
    }
  }
}
