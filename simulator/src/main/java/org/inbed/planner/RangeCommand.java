package org.inbed.planner;

import com.google.auto.service.AutoService;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.coverage.LinkBudget;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.inbed.input.Numbers;
import org.inbed.sim.air.Oqpsk;
import org.inbed.sim.air.Reception;
import org.inbed.ward.Materials;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed range}. */
@AutoService(Subcommand.class)
@Command(
    name = "range",
    description = "Prints the share of frames that arrive, against distance and walls.",
    footer = {"", "Example:", "  inbed range ward.yaml --wall brick"})
public final class RangeCommand implements Subcommand {
  private static final int MOST_WALLS = 3;

  /** The length at which the sensitivity is defined. */
  private static final int FRAME_BYTES = 20;

  private static final double[] DISTANCES = {
    1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200, 300, 500, 1000
  };

  @Parameters(
      arity = "0..1",
      paramLabel = "WARD",
      description = "Take the radio and the materials from this ward (default: the built-in ones).")
  private @Nullable Path file;

  @Option(
      names = "--wall",
      paramLabel = "MATERIAL|DB",
      description = "What the walls are made of, or the loss of one (default: drywall).")
  private String wall = "drywall";

  @Option(names = "--relay", description = "Between two relays, instead of from a wearable.")
  private boolean relay;

  @Option(names = "--shadowing", description = "Average over places, with the ward's shadowing.")
  private boolean shadowing;

  @Mixin private Output output;

  /** The lists go by the number of walls, from none. */
  record Range(
      String sender,
      double wallLossDb,
      double shadowingDb,
      List<Double> reachM,
      List<Double> reachWithMarginM,
      List<Row> rows) {}

  record Row(double distanceM, double rssiDbm, List<Double> delivery) {}

  @Override
  public Integer call() {
    Ward ward = file == null ? Ward.named("Ward") : WardFile.read(file);
    RadioModel radio = ward.radio();
    double wallDb = wallLossDb(ward.materials());
    double budgetDb = radio.budgetDb(!relay);
    double sigmaDb = shadowing ? radio.shadowingDb() : 0;
    double noiseDbm = Reception.ofSensitivity(radio.sensitivityDbm(), 0, 0).noiseDbm();
    List<Row> rows = new ArrayList<>();
    for (double metres : DISTANCES) {
      double rssi = radio.sensitivityDbm() + budgetDb - radio.distanceLossDb(metres);
      rows.add(
          new Row(
              metres,
              round(rssi, 10),
              byWalls(wallDb, loss -> round(delivery(rssi - loss - noiseDbm, sigmaDb), 1000))));
      if (rows.get(rows.size() - 1).delivery().get(0) < 0.01) {
        break;
      }
    }
    var range =
        new Range(
            relay ? "relay" : "wearable",
            wallDb,
            sigmaDb,
            byWalls(wallDb, loss -> round(radio.reachMetres(budgetDb - loss), 10)),
            byWalls(
                wallDb,
                loss ->
                    round(radio.reachMetres(budgetDb - loss - LinkBudget.DEFAULT_MARGIN_DB), 10)),
            rows);
    output.print(range, out -> print(range, out));
    return DONE;
  }

  private double wallLossDb(Materials materials) {
    double given = materials.names().contains(wall) ? materials.lossDb(wall) : Numbers.parse(wall);
    if (!(given >= 0 && given <= 200)) {
      throw BadInput.in(
          "--wall",
          Names.quote(wall) + " is neither a material nor 0 to 200 dB",
          Names.suggest(wall, materials.names()));
    }
    return given;
  }

  private static List<Double> byWalls(double wallDb, UnaryOperator<Double> ofLoss) {
    return IntStream.rangeClosed(0, MOST_WALLS)
        .mapToObj(walls -> ofLoss.apply(walls * wallDb))
        .toList();
  }

  /** The simulator's error curve, averaged over a normal spread out to four deviations. */
  private static double delivery(double snrDb, double sigmaDb) {
    double sum = 0;
    double weights = 0;
    for (int step = -80; step <= 80; step++) {
      double deviations = step / 20.0;
      double weight = StrictMath.exp(-deviations * deviations / 2);
      sum +=
          weight
              * Oqpsk.frameSurvival(
                  StrictMath.pow(10, (snrDb + deviations * sigmaDb) / 10), FRAME_BYTES);
      weights += weight;
    }
    return sum / weights;
  }

  private static double round(double value, double steps) {
    return Math.round(value * steps) / steps;
  }

  private static void print(Range range, PrintWriter out) {
    out.printf(
        Locale.ROOT,
        "Delivery of one %d-byte frame from a %s, without retries; %s dB a wall, %s dB of shadowing.%n%n",
        FRAME_BYTES,
        range.sender(),
        Numbers.format(range.wallLossDb()),
        Numbers.format(range.shadowingDb()));
    out.printf(
        "%8s%12s%10s%10s%10s%10s%n",
        "distance", "clear RSSI", "no wall", "1 wall", "2 walls", "3 walls");
    for (Row row : range.rows()) {
      out.printf(Locale.ROOT, "%6.0f m%8.1f dBm", row.distanceM(), row.rssiDbm());
      printCells(out, row.delivery().stream().map(share -> 100 * share).toList(), "%");
    }
    out.printf("%n%-20s", "reach, 99 % arrive");
    printCells(out, range.reachM(), "m");
    out.printf("%-20s", "with 5 dB margin");
    printCells(out, range.reachWithMarginM(), "m");
  }

  private static void printCells(PrintWriter out, List<Double> values, String unit) {
    values.forEach(value -> out.printf(Locale.ROOT, "%8.1f %s", value, unit));
    out.println();
  }
}
