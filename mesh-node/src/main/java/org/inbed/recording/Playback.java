package org.inbed.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inbed.detect.Detection;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Detectors;
import org.inbed.detect.Observer;
import org.inbed.detect.Sample;

/** Plays samples to fresh detectors in the recording's own time, deadlines included. */
public final class Playback {
  /** By then every sensor has been found silent, and only idle self-checks remain. */
  private static final int MAX_DEADLINES_IN_A_GAP = 100;

  private final Detectors detectors;
  private final List<Detection> detections = new ArrayList<>();

  public Playback(DetectorSettings settings, Observer observer) {
    detectors = new Detectors(settings, observer);
  }

  public static List<Detection> of(
      List<Sample> samples, DetectorSettings settings, Observer observer) {
    var playback = new Playback(settings, observer);
    samples.forEach(playback::play);
    return playback.finish();
  }

  public void play(Sample sample) {
    for (int i = 0; i < MAX_DEADLINES_IN_A_GAP; i++) {
      long deadline = detectors.nextDeadlineMicros();
      if (deadline >= sample.micros()) {
        break;
      }
      detectors.onDeadline(deadline);
      collect();
    }
    detectors.onSample(sample);
    collect();
  }

  public List<Detection> finish() {
    detectors.finish();
    collect();
    return detections;
  }

  private void collect() {
    for (Optional<Detection> next = detectors.poll(); next.isPresent(); next = detectors.poll()) {
      detections.add(next.get());
    }
  }
}
