package org.inbed.calibrate;

import java.util.ArrayList;
import java.util.List;
import org.inbed.input.Numbers;

/** Where a survey is too thin, or too odd, for its fit to be trusted. */
final class Caveats {
  private static final double MAX_EXPONENT_ERROR = 0.3;
  private static final int FEWEST_SPOTS = 10;
  private static final double NEAR_SENSITIVITY_DB = 5;
  private static final double LOWEST_USUAL_LOSS_AT_1M_DB = 25;
  private static final double SHORT_SURVEY_M = 10;

  private Caveats() {}

  static List<String> of(Calibration calibration) {
    List<String> caveats = new ArrayList<>();
    List<Spot> spots = calibration.survey().spots();
    if (!calibration.isPlausible()
        || calibration.radio().lossAt1mDb() < LOWEST_USUAL_LOSS_AT_1M_DB) {
      caveats.add(
          "This fit is implausible. Check that distances are metres, that RSSI is dBm, and the"
              + " transmit power.");
    }
    if (spots.size() < FEWEST_SPOTS
        || calibration.fit().exponent().standardError() > MAX_EXPONENT_ERROR) {
      caveats.add("The exponent is uncertain. Add spots, above all very near and very far ones.");
    }
    double farthest = spots.stream().mapToDouble(Spot::metres).max().orElse(0);
    if (farthest < SHORT_SURVEY_M) {
      caveats.add(
          "The survey reaches only %s m, so longer links are extrapolated. Add distant spots."
              .formatted(Numbers.format(Calibration.round(farthest, 1))));
    }
    double faint = calibration.ward().radio().sensitivityDbm() + NEAR_SENSITIVITY_DB;
    long faintSpots = spots.stream().filter(spot -> spot.meanDbm() < faint).count();
    if (calibration.survey().unheard() > 0 || faintSpots * 10 > spots.size()) {
      caveats.add(
          "Rows without an RSSI: %d. Spots near the sensitivity: %d. Lost frames are not in the"
                  .formatted(calibration.survey().unheard(), faintSpots)
              + " fit, so long links may be worse than it says.");
    }
    if (!calibration.survey().placed() && !calibration.ward().walls().isEmpty()) {
      caveats.add(
          "The survey has only distances, so it counts as free of walls. To fit walls, give"
              + " x1,y1,x2,y2 or from,to.");
    }
    if (calibration.survey().placed() && calibration.ward().walls().isEmpty()) {
      caveats.add(
          "No walls are known, so the exponent includes any that were crossed. Give --ward, or a"
              + " ward with walls will count them twice.");
    }
    Threshold near = calibration.proximity().near();
    if (near != null && near.missRate() > 0.5) {
      caveats.add("Most bedside frames would be missed. Consider 'proximity_mode: confirm'.");
    }
    return caveats;
  }
}
