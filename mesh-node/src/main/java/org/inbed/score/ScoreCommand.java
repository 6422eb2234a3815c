package org.inbed.score;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Placement;
import org.inbed.input.BadInput;
import org.inbed.recording.SettingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed score}. */
@AutoService(Subcommand.class)
@Command(
    name = "score",
    description =
        "Scores the default detectors and the papers' plain rules on labelled recordings.",
    footer = {"", "Example:", "  inbed score ../shared/data --cross-validate"})
public final class ScoreCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FOLDER",
      description = "Recordings with an index.csv, or a folder of such folders.")
  private List<Path> folders = List.of();

  @Option(
      names = "--placement",
      paramLabel = "thigh|chest|waist",
      description = "Where the sensor was worn. Default: the end of each folder's name.")
  private @Nullable Placement placement;

  @Option(
      names = "--cross-validate",
      description = "Also score each person with thresholds chosen on all the others.")
  private boolean crossValidate;

  @Option(names = "--no-plain", description = "Leave out the plain rules.")
  private boolean noPlain;

  @Mixin private SettingOptions settingOptions = new SettingOptions();
  @Mixin private Output output = new Output();

  record Result(List<Score> scores, List<Scoring.Choice> chosen) {}

  @Override
  public Integer call() throws IOException {
    List<DataSet> sets = readSets();
    long runs =
        sets.stream()
            .flatMap(set -> Protocol.of(set).stream().map(each -> Scoring.trials(set, each)))
            .mapToLong(List::size)
            .sum();
    var scoring = new Scoring(crossValidate);
    try (var progress = new Progress(output.err(), "scoring", runs)) {
      for (DataSet set : sets) {
        for (Protocol protocol : Protocol.of(set)) {
          scoring.run(set, protocol, rules(protocol, set.placement()), progress);
        }
      }
    }
    var result = new Result(scoring.scores(), scoring.choices());
    output.print(result, out -> print(result, out));
    return DONE;
  }

  private List<DataSet> readSets() throws IOException {
    var sets = new LinkedHashMap<String, DataSet>();
    for (Path folder : folders) {
      for (DataSet set : DataSet.under(folder, placement)) {
        if (set.trials().isEmpty() || Protocol.of(set).isEmpty()) {
          throw BadInput.in(
              set.name(),
              "its index has no label to score",
              "Use the labels fall, adl, rise or lying");
        }
        if (sets.put(set.name(), set) != null) {
          throw BadInput.in(set.name(), "two sets have this name", "Score them one at a time");
        }
      }
    }
    return new ArrayList<>(sets.values());
  }

  private Map<String, DetectorSettings> rules(Protocol protocol, Placement worn) {
    var rules = new LinkedHashMap<>(noPlain ? Map.of() : Rules.plain(protocol, worn));
    DetectorSettings defaults = DetectorSettings.defaults(worn);
    rules.put("default", defaults);
    DetectorSettings changed = settingOptions.applyTo(defaults);
    if (!changed.equals(defaults)) {
      rules.put("as set", changed);
    }
    return rules;
  }

  private static void print(Result result, PrintWriter out) {
    String title = "";
    for (Score score : result.scores) {
      String own = score.set() + ": " + score.detector();
      if (!own.equals(title)) {
        out.println((title.isEmpty() ? "" : "\n") + own);
        out.println(score.heading());
        title = own;
      }
      out.println(score.line());
    }
    if (!result.chosen.isEmpty()) {
      out.println("\nChosen on everybody");
    }
    for (Scoring.Choice choice : result.chosen) {
      String settings = String.join(" ", choice.settings());
      out.println("  " + choice.detector() + ", " + choice.placement() + ": " + settings);
    }
  }
}
