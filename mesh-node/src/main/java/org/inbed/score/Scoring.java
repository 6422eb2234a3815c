package org.inbed.score;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.inbed.cli.Progress;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Placement;

/** Scores sets under several rules. Sets of one placement share one cross-validation. */
final class Scoring {
  /** A detector at a placement, which has one set of thresholds. */
  private record Kind(Protocol protocol, Placement placement) {}

  private record Part(DataSet set, Kind kind, Map<String, Tally> byRule) {}

  record Choice(String detector, String placement, List<String> settings) {}

  private final boolean crossValidates;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Kind, CrossValidation> validations = new LinkedHashMap<>();

  Scoring(boolean crossValidates) {
    this.crossValidates = crossValidates;
  }

  static List<Trial> trials(DataSet set, Protocol protocol) {
    return set.trials().stream().filter(protocol::uses).toList();
  }

  void run(DataSet set, Protocol protocol, Map<String, DetectorSettings> rules, Progress progress) {
    var kind = new Kind(protocol, set.placement());
    var part = new Part(set, kind, new LinkedHashMap<>());
    parts.add(part);
    for (Trial trial : trials(set, protocol)) {
      var run = new TrialRun(trial, protocol, set.placement());
      rules.forEach(
          (name, settings) ->
              part.byRule.computeIfAbsent(name, unused -> new Tally()).add(run.tally(settings)));
      if (crossValidates) {
        CrossValidation validation =
            validations.computeIfAbsent(kind, k -> new CrossValidation(k.protocol, k.placement));
        validation.add(set.name(), trial.person(), run.tallies(validation.grid()));
      }
      progress.advance(1);
    }
  }

  List<Score> scores() {
    var scores = new ArrayList<Score>();
    for (Part part : parts) {
      String set = part.set.name();
      part.byRule.forEach(
          (rule, tally) -> scores.add(Score.of(set, part.kind.protocol, rule, tally)));
      CrossValidation validation = validations.get(part.kind);
      if (validation != null && validation.hasOthers()) {
        scores.add(Score.of(set, part.kind.protocol, "cross-validated", validation.heldOut(set)));
      }
    }
    return scores;
  }

  List<Choice> choices() {
    var choices = new ArrayList<Choice>();
    validations.forEach(
        (kind, validation) ->
            choices.add(
                new Choice(
                    kind.protocol.detector,
                    kind.placement.name().toLowerCase(Locale.ROOT),
                    validation.chosen())));
    return choices;
  }
}
