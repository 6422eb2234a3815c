package org.inbed.score;

import java.util.ArrayList;
import java.util.List;
import org.inbed.detect.Placement;
import org.inbed.score.Trial.Label;

/** The ways in which alarms are compared with labels; docs/detectors.md has them in words. */
enum Protocol {
  FALLS("fall") {
    @Override
    void count(Trial trial, List<Double> alarms, Tally tally) {
      for (Label fall : trial.labelled("fall")) {
        tally.expect(alarms, new Label("", fall.start() - 2, fall.end() + 5), fall.start());
      }
      if (trial.has("adl") && !trial.has("fall")) {
        tally.negatives++;
        tally.quietNegatives += alarms.isEmpty() ? 1 : 0;
        double counted = Double.NEGATIVE_INFINITY;
        for (double alarm : alarms) {
          if (alarm - counted > 5) {
            counted = alarm;
            tally.falseAlarms++;
          }
        }
        tally.exposedSeconds += trial.seconds("adl");
      }
    }
  },

  THIGH_RISINGS("rising") {
    @Override
    boolean uses(Trial trial) {
      return trial.has("rise") || isAtRest(trial);
    }

    @Override
    void count(Trial trial, List<Double> alarms, Tally tally) {
      for (Label rise : trial.labelled("rise")) {
        tally.expect(alarms, new Label("", rise.start() - 2, rise.start() + 5), rise.start());
      }
      if (isAtRest(trial)) {
        tally.falseAlarms += alarms.size();
        tally.exposedSeconds += trial.seconds("lying") + trial.seconds("sitting");
      }
    }

    private boolean isAtRest(Trial trial) {
      return trial.labels().stream().allMatch(label -> label.name().matches("lying|sitting"));
    }
  },

  TRUNK_RISINGS("rising") {
    @Override
    boolean uses(Trial trial) {
      return !trial.has("adl") && !trial.has("fall");
    }

    @Override
    void count(Trial trial, List<Double> alarms, Tally tally) {
      var windows = new ArrayList<Label>();
      List<Label> labels = trial.labels();
      boolean timed = labels.stream().anyMatch(label -> label.name().contains("_to_"));
      for (int i = 0; i < labels.size(); i++) {
        Label label = labels.get(i);
        Label before = labels.get(Math.max(0, i - 1));
        if (label.name().startsWith("lie_to_")) {
          windows.add(new Label("", label.start() - 1, label.end() + 1));
        } else if (!timed && before.name().equals("lying") && !label.name().equals("lying")) {
          windows.add(new Label("", before.end() - 5, label.start() + 5));
        } else {
          continue;
        }
        tally.expect(alarms, windows.get(windows.size() - 1), label.start());
      }
      for (double alarm : alarms) {
        if (windows.stream().noneMatch(window -> window.holds(alarm))) {
          boolean lying = trial.labelled("lying").stream().anyMatch(label -> label.holds(alarm));
          tally.falseAlarms += lying ? 1 : 0;
          tally.otherAlarms += lying ? 0 : 1;
        }
      }
      tally.exposedSeconds += trial.seconds("lying");
    }
  },

  BEATS("beats") {
    private static final double TOLERANCE = 0.15;

    @Override
    void count(Trial trial, List<Double> beats, Tally tally) {
      var used = new boolean[beats.size()];
      int from = 0;
      for (Label reference : trial.labels()) {
        while (from < used.length && beats.get(from) < reference.start() - TOLERANCE) {
          from++;
        }
        int nearest = nearestUnused(beats, used, from, reference.start());
        if (nearest >= 0) {
          used[nearest] = true;
        }
        if (isScored(trial, reference.start())) {
          tally.events++;
          tally.found += nearest >= 0 ? 1 : 0;
        }
      }
      for (int i = 0; i < used.length; i++) {
        tally.falseAlarms += !used[i] && isScored(trial, beats.get(i)) ? 1 : 0;
      }
      List<Double> references = trial.labels().stream().map(Label::start).toList();
      for (int start = 10; !references.isEmpty() && isScored(trial, start + 9); start += 10) {
        tally.rateWindows++;
        tally.rightRates += Math.abs(rate(beats, start) - rate(references, start)) <= 5 ? 1 : 0;
      }
    }

    private double rate(List<Double> beats, int start) {
      List<Double> within = beats.stream().filter(t -> t >= start && t < start + 10).toList();
      int intervals = within.size() - 1;
      return intervals < 1 ? 0 : 60 * intervals / (within.get(intervals) - within.get(0));
    }

    private int nearestUnused(List<Double> beats, boolean[] used, int from, double time) {
      int nearest = -1;
      for (int i = from; i < used.length && beats.get(i) <= time + TOLERANCE; i++) {
        if (!used[i]
            && (nearest < 0
                || Math.abs(beats.get(i) - time) < Math.abs(beats.get(nearest) - time))) {
          nearest = i;
        }
      }
      return nearest;
    }

    /** From 5 s to one second before the end, taking the record to last whole minutes. */
    private boolean isScored(Trial trial, double time) {
      List<Label> labels = trial.labels();
      double last = labels.isEmpty() ? time : labels.get(labels.size() - 1).start();
      return time >= 5 && time <= 60 * Math.ceil(last / 60) - 1;
    }
  };

  final String detector;

  Protocol(String detector) {
    this.detector = detector;
  }

  /** The protocols that a set's labels allow. */
  static List<Protocol> of(DataSet set) {
    if (set.placement() == Placement.ECG) {
      return List.of(BEATS);
    }
    var protocols = new ArrayList<Protocol>();
    if (set.has("fall") || set.has("adl")) {
      protocols.add(FALLS);
    }
    Protocol rising = set.placement() == Placement.THIGH ? THIGH_RISINGS : TRUNK_RISINGS;
    if (set.trials().stream().anyMatch(rising::uses)) {
      protocols.add(rising);
    }
    return protocols;
  }

  boolean uses(Trial trial) {
    return true;
  }

  abstract void count(Trial trial, List<Double> alarms, Tally tally);
}
