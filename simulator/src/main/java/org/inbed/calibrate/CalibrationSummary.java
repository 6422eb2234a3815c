package org.inbed.calibrate;

import static org.inbed.calibrate.Calibration.round;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.inbed.input.Numbers;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;

/**
 * What {@code calibrate} reports. Errors are standard errors.
 *
 * @param yaml the sections to paste into a ward file; empty if the fit is implausible
 */
record CalibrationSummary(
    @JsonProperty("rssi_at_1m_dbm") double rssiAt1mDbm,
    @JsonProperty("rssi_at_1m_error_db") double rssiAt1mErrorDb,
    double exponent,
    double exponentError,
    double sigmaDb,
    int spots,
    int readings,
    double wearableLossDb,
    List<LossRow> losses,
    Proximity proximity,
    String yaml,
    List<String> warnings) {

  /** Without {@code errorDb}, the survey did not reveal the loss and the ward's own stays. */
  record LossRow(String name, double lossDb, @Nullable Double errorDb, double wasDb, int spots) {}

  static CalibrationSummary of(Calibration calibration) {
    RadioFit fit = calibration.fit();
    return new CalibrationSummary(
        round(fit.rssiAt1mDbm().value(), 2),
        round(fit.rssiAt1mDbm().standardError(), 2),
        round(fit.exponent().value(), 3),
        round(fit.exponent().standardError(), 3),
        round(fit.sigmaDb(), 2),
        calibration.survey().spots().size(),
        calibration.survey().readings(),
        calibration.radio().wearableLossDb(),
        fit.losses().stream().map(CalibrationSummary::row).toList(),
        calibration.proximity(),
        calibration.isPlausible() ? sections(calibration.calibrated()) : "",
        Caveats.of(calibration));
  }

  private static LossRow row(RadioFit.Loss loss) {
    return new LossRow(
        loss.obstacle().name(),
        round(loss.db(), 1),
        loss.fitted().map(fitted -> round(fitted.standardError(), 1)).orElse(null),
        loss.obstacle().assumedDb(),
        loss.spots());
  }

  /** Whole sections, so that pasting them over the old ones loses no other setting. */
  private static String sections(Ward ward) {
    Ward bare =
        Ward.named(ward.name())
            .withRadio(ward.radio())
            .withRules(ward.rules())
            .withMaterials(ward.materials());
    String yaml = WardFile.toYaml(bare);
    return yaml.substring(yaml.indexOf("\nradio:") + 1).strip() + "\n";
  }

  void print(PrintWriter out) {
    out.printf(
        Locale.ROOT, "%d readings at %d spots; each spot weighs the same%n%n", readings, spots);
    out.printf(Locale.ROOT, "RSSI at 1 m  %6.1f dBm  +/- %.1f%n", rssiAt1mDbm, rssiAt1mErrorDb);
    out.printf(Locale.ROOT, "Exponent     %6.2f      +/- %.2f%n", exponent, exponentError);
    out.printf(Locale.ROOT, "Shadowing    %6.1f dB%n", sigmaDb);
    if (!losses.isEmpty()) {
      out.printf(Locale.ROOT, "%n%-16s %7s %7s %6s%n", "Loss of", "Was dB", "Now dB", "Spots");
    }
    for (LossRow loss : losses) {
      out.printf(
          Locale.ROOT,
          "%-16s %7.1f %7.1f %6d  %s%n",
          loss.name(),
          loss.wasDb(),
          loss.lossDb(),
          loss.spots(),
          loss.errorDb() == null ? "kept: the survey does not reveal it" : "+/- " + loss.errorDb());
    }
    out.printf(
        "%nThresholds for a worn wearable (readings made off the body, less %s dB)%n",
        Numbers.format(wearableLossDb));
    print(out, "near_dbm", proximity.near(), Proximity.NEAR_M, Proximity.FAR_M);
    if (proximity.nextBedRate() != null) {
      out.printf(
          "  in between, where the next bed stands, %s of frames count as near%n",
          percent(proximity.nextBedRate()));
    }
    print(out, "touch_dbm", proximity.touch(), Proximity.TOUCH_M, Proximity.NO_TOUCH_M);
  }

  private static void print(
      PrintWriter out, String key, @Nullable Threshold level, double closeM, double distantM) {
    String close = "within " + Numbers.format(closeM) + " m";
    String distant =
        "at " + Numbers.format(distantM) + " to " + Numbers.format(Proximity.FARTHEST_M) + " m";
    if (level == null) {
      out.printf("%s: needs two spots %s and two %s, with no wall between%n", key, close, distant);
      return;
    }
    out.printf(
        Locale.ROOT,
        "%s %d%n  misses %s of frames %s (%d spots); held out, %s%n"
            + "  wrongly passes %s %s (%d spots); held out, %s%n",
        key,
        level.dbm(),
        percent(level.missRate()),
        close,
        level.closeSpots(),
        percent(level.heldOutMissRate()),
        percent(level.falseRate()),
        distant,
        level.distantSpots(),
        percent(level.heldOutFalseRate()));
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f %%", 100 * share);
  }
}
