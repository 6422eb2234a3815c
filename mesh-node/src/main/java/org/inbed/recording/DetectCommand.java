package org.inbed.recording;

import com.google.auto.service.AutoService;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Placement;
import org.inbed.input.BadInput;
import org.inbed.recording.Findings.Found;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed detect}. */
@AutoService(Subcommand.class)
@Command(
    name = "detect",
    description = "Runs the wearable's detectors on CSV recordings, gzipped or not.",
    footer = {"", "Example:", "  inbed detect config/recordings/thigh-fall.csv --placement thigh"})
public final class DetectCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "RECORDING",
      description = "Columns t,ax,ay,az or t,mv; optionally gx,gy,gz, shock, magnet and sensor.")
  private List<Path> files = List.of();

  @Option(
      names = "--placement",
      required = true,
      paramLabel = "thigh|chest|waist|ecg",
      description = "Where the sensor was worn.")
  private Placement placement = Placement.THIGH;

  @Option(
      names = "--units",
      paramLabel = "g|ms2|mg",
      description = "The unit of acceleration. Default: by the columns' names, else by size.")
  private Units.@Nullable Acceleration accelerationUnit;

  @Option(
      names = "--time-unit",
      paramLabel = "s|ms|us",
      description = "The unit of time. Default: by the column's name, else seconds.")
  private Units.@Nullable Time timeUnit;

  @Option(names = "--trace", description = "Also show the device's states and the postures.")
  private boolean trace;

  @Mixin private SettingOptions settingOptions = new SettingOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    DetectorSettings settings = settingOptions.applyTo(DetectorSettings.defaults(placement));
    var recordings = new ArrayList<Findings>();
    var faults = new ArrayList<BadInput>();
    try (var progress = new Progress(output.err(), "detecting", files.size())) {
      for (Path file : files) {
        try {
          recordings.add(Findings.of(file, new Units(accelerationUnit, timeUnit), settings, trace));
        } catch (BadInput fault) {
          faults.add(fault);
        }
        progress.advance(1);
      }
    }
    if (!faults.isEmpty()) {
      throw BadInput.all(faults);
    }
    for (Findings findings : recordings) {
      findings.notes().forEach(note -> output.err().println(findings.file() + ": " + note + "."));
    }
    output.print(
        Map.of("recordings", recordings), out -> recordings.forEach(each -> print(each, out)));
    return DONE;
  }

  private static void print(Findings findings, PrintWriter out) {
    out.println(findings.file());
    Stream<Found> states =
        Stream.ofNullable(findings.states())
            .flatMap(List::stream)
            .map(change -> new Found(change.seconds(), "(" + change.state() + ")", ""));
    Stream.concat(states, findings.events().stream())
        .sorted(Comparator.comparingDouble(Found::seconds))
        .forEach(
            found ->
                out.printf(
                    Locale.ROOT,
                    "%10.2f s  %s%n",
                    found.seconds(),
                    found.event() + (found.detail().isEmpty() ? "" : ": " + found.detail())));
    List<Double> beats = findings.beats();
    if (beats != null) {
      Double rate = findings.heartRateBpm();
      out.println("  " + beats.size() + " beats" + (rate == null ? "" : ", " + rate + " a minute"));
    } else if (findings.events().isEmpty()) {
      out.println("  no events");
    }
  }
}
