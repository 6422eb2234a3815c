package org.inbed.score;

import java.util.ArrayList;
import java.util.List;
import org.inbed.detect.Detection;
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
    Observer observer =
        new Observer() {
          @Override
          public void onBeat(long micros) {
            keep(Protocol.BEATS, micros);
          }

          @Override
          public void onFallTrigger(long micros) {
            keep(Protocol.FALLS, micros);
          }

          private void keep(Protocol wantedBy, long micros) {
            if (protocol == wantedBy) {
              times.add(micros / 1e6);
            }
          }
        };
    boolean risings = protocol == Protocol.THIGH_RISINGS || protocol == Protocol.TRUNK_RISINGS;
    for (Detection detection : Playback.of(samples, settings, observer)) {
      if (risings && detection.event() == Event.RISING) {
        times.add(detection.micros() / 1e6);
      }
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
    return impacts.stream().filter(i -> i.isFall(settings)).map(i -> i.micros() / 1e6).toList();
  }

  private Tally count(List<Double> times) {
    var tally = new Tally();
    protocol.count(trial, times, tally);
    return tally;
  }
}
