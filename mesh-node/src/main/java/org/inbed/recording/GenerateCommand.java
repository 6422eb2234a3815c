package org.inbed.recording;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.detect.Placement;
import org.inbed.detect.Sample;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code inbed generate}. */
@AutoService(Subcommand.class)
@Command(
    name = "generate",
    description = "Makes test recordings of falls and daily movements by rule, with their labels.",
    footer = {
      "",
      "Example:",
      "  inbed generate -o wall_waist --placement waist --movements wall,sit_down --sensors 4",
      "  inbed score wall_waist"
    })
public final class GenerateCommand implements Subcommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--placement",
      required = true,
      paramLabel = "thigh|chest|waist",
      description = "Where the sensor is worn.")
  private Placement placement = Placement.THIGH;

  @Option(
      names = "--movements",
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of forward, backward, sideways, wall, out_of_bed, rise_and_fall, rise, sit_down,"
              + " lie_down, turn_over, hop. Default: all.")
  private List<Movement> movements = List.of();

  @Option(names = "--count", paramLabel = "N", description = "Recordings of each. Default: 5.")
  private int count = 5;

  @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second. Default: 50.")
  private int rateHz = 50;

  @Option(names = "--sensors", paramLabel = "N", description = "Sensors on a belt. Default: 1.")
  private int sensors = 1;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
  private long seed = 1;

  @Mixin private Output output = new Output();

  record Result(String folder, int recordings) {}

  @Override
  public Integer call() throws IOException {
    checkOptions();
    var chosen = new LinkedHashSet<>(movements.isEmpty() ? List.of(Movement.values()) : movements);
    var index = new StringBuilder("file,subject,activity,label,t_start,t_end,label_source\n");
    var seeds = new Random(seed);
    Files.createDirectories(folder);
    int total = chosen.size() * count;
    try (var progress = new Progress(output.err(), "generating", total)) {
      for (Movement movement : chosen) {
        for (int number = 1; number <= count; number++) {
          index.append(write(movement, number, seeds.nextLong()));
          progress.advance(1);
        }
      }
    }
    AtomicFile.write(folder.resolve("index.csv"), index.toString());
    output.print(
        new Result(folder.toString(), total),
        out -> out.println("Wrote " + total + " recordings and index.csv to " + folder));
    return DONE;
  }

  /** Returns the recording's row of the index. */
  private String write(Movement movement, int number, long ownSeed) {
    var generator = new Generator(movement, placement, ownSeed);
    String name = movement.fileName() + "_" + number + ".csv";
    AtomicFile.write(folder.resolve(name), generator.csv(rateHz, sensors));
    boolean fall = movement.label.equals("fall");
    return String.format(
        Locale.ROOT,
        "%s,G%d,%s,%s,%.3f,%.3f,generated\n",
        name,
        number,
        movement.fileName(),
        movement.label,
        fall ? generator.lastPhaseSeconds() : 0,
        fall ? generator.lastPhaseSeconds() : generator.seconds());
  }

  private void checkOptions() throws IOException {
    if (placement == Placement.ECG) {
      throw BadInput.in("--placement", "only motion is generated", "Use thigh, chest or waist");
    }
    checkRange("--count", count, 1000);
    checkRange("--rate", rateHz, 1000);
    checkRange("--sensors", sensors, Sample.MAX_SENSORS);
    if (Files.isDirectory(folder)) {
      try (Stream<Path> entries = Files.list(folder)) {
        if (entries.findAny().isPresent()) {
          throw BadInput.in(folder, "the folder is not empty", "Choose a new one");
        }
      }
    }
  }

  private static void checkRange(String option, int value, int max) {
    if (value < 1 || value > max) {
      throw BadInput.in(option, value + " is out of range", "Use 1 to " + max);
    }
  }
}
