package org.inbed.score;

import java.util.ArrayList;
import java.util.List;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Event;
import org.inbed.detect.Impact;
import org.inbed.detect.Observer;
import org.inbed.detect.Placement;
import org.inbed.detect.Sample;
import org.inbed.recording.Playback;
import org.inbed.recording.Recording;

/** One recording, read once and played to fresh detectors for each rule. */
final class TrialRun {
  /** The detectors take impacts this close together as one fall. */
  private static final double SAME_FALL_SECONDS = 5;

  private final Trial trial;
  private final Protocol protocol;
  private final List<Sample> samples;

  TrialRun(Trial trial, Protocol protocol, Placement placement) {
    this.trial = trial;
    this.protocol = protocol;
    samples = Recording.read(trial.file(), placement).samples();
  }

  Tally tally(DetectorSettings settings) {
    var times = new ArrayList<Double>();
    Observer beats =
        new Observer() {
          @Override
          public void onBeat(long micros) {
            times.add(micros / 1e6);
          }
        };
    if (protocol == Protocol.BEATS) {
      Playback.of(samples, settings, beats);
    } else {
      Event wanted = protocol == Protocol.FALLS ? Event.FALL : Event.RISING;
      Playback.of(samples, settings, Observer.NONE).stream()
          .filter(detection -> detection.event() == wanted)
          .forEach(detection -> times.add(detection.micros() / 1e6));
    }
    return count(times);
  }

  /** For falls the jolts are measured once, because no threshold of the grid changes them. */
  List<Tally> tallies(List<DetectorSettings> grid) {
    if (protocol != Protocol.FALLS || grid.isEmpty()) {
      return grid.stream().map(this::tally).toList();
    }
    var impacts = new ArrayList<Impact>();
    Observer collector =
        new Observer() {
          @Override
          public void onImpact(Impact impact) {
            impacts.add(impact);
          }
        };
    Playback.of(samples, grid.get(0), collector);
    return grid.stream().map(settings -> count(falls(impacts, settings))).toList();
  }

  private static List<Double> falls(List<Impact> impacts, DetectorSettings settings) {
    var times = new ArrayList<Double>();
    for (Impact impact : impacts) {
      double time = impact.micros() / 1e6;
      if (impact.isFall(settings)
          && (times.isEmpty() || time - times.get(times.size() - 1) > SAME_FALL_SECONDS)) {
        times.add(time);
      }
    }
    return times;
  }

  private Tally count(List<Double> times) {
    var tally = new Tally();
    protocol.count(trial, times, tally);
    return tally;
  }
}
