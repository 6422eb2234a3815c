package org.inbed.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inbed.input.BadInput;
import org.inbed.ward.Materials;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;
import org.inbed.ward.WardRules;

/** What a survey says about a ward. */
record Calibration(Ward ward, Survey survey, RadioFit fit, Proximity proximity) {
  private static final int MAX_OBSTACLES = 100;

  static Calibration of(Object file, Ward ward, Survey survey, double maxFalseRate) {
    List<Obstacle> obstacles = new ArrayList<>();
    if (survey.spots().stream().anyMatch(Spot::worn)) {
      obstacles.add(Obstacle.body(ward.radio().wearableLossDb()));
    }
    if (survey.placed()) {
      obstacles.addAll(ward.walls().stream().map(Obstacle::of).distinct().toList());
    }
    if (obstacles.size() > MAX_OBSTACLES) {
      throw BadInput.in(
          "--ward",
          "its walls are over the limit of " + MAX_OBSTACLES + " different losses",
          "Give like walls one material");
    }
    RadioFit fit =
        RadioFit.of(survey.spots(), obstacles)
            .orElseThrow(
                () ->
                    BadInput.in(
                        file,
                        "too few spots or distances to fit (spots: " + survey.spots().size() + ")",
                        "Measure at three spots or more, at different distances"));
    double bodyDb = bodyDb(ward, fit);
    return new Calibration(ward, survey, fit, Proximity.of(survey.spots(), bodyDb, maxFalseRate));
  }

  private static double bodyDb(Ward ward, RadioFit fit) {
    return fit.losses().stream()
        .filter(loss -> loss.obstacle().kind() == Obstacle.Kind.BODY)
        .findFirst()
        .map(loss -> round(loss.db(), 1))
        .orElse(ward.radio().wearableLossDb());
  }

  static double round(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return Math.round(value * scale) / scale;
  }

  RadioModel radio() {
    RadioModel old = ward.radio();
    return new RadioModel(
        old.channel(),
        old.panId(),
        old.txPowerDbm(),
        round(old.txPowerDbm() - fit.rssiAt1mDbm().value(), 1),
        round(fit.exponent().value(), 2),
        round(fit.sigmaDb(), 1),
        old.sensitivityDbm(),
        bodyDb(ward, fit),
        old.captureMarginDb(),
        old.baud(),
        old.noiseTrace());
  }

  /** The ward with all that was fitted put in. */
  Ward calibrated() {
    Map<Obstacle, Double> losses =
        fit.losses().stream()
            .filter(loss -> loss.fitted().isPresent())
            .collect(Collectors.toMap(RadioFit.Loss::obstacle, loss -> round(loss.db(), 1)));
    Materials materials = ward.materials();
    for (Map.Entry<Obstacle, Double> loss : losses.entrySet()) {
      if (loss.getKey().kind() == Obstacle.Kind.MATERIAL) {
        materials = materials.with(loss.getKey().name(), loss.getValue());
      }
    }
    List<Wall> walls =
        ward.walls().stream()
            .map(
                w ->
                    new Wall(
                        w.from(),
                        w.to(),
                        w.material(),
                        losses.getOrDefault(Obstacle.of(w), w.lossDb())))
            .toList();
    WardRules rules = ward.rules();
    return ward.withRadio(radio())
        .withWalls(walls)
        .withMaterials(materials)
        .withRules(
            rules.withProximity(
                rules.proximityMode(),
                Optional.ofNullable(proximity.touch())
                    .map(t -> (double) t.dbm())
                    .or(rules::touchDbm),
                Optional.ofNullable(proximity.near())
                    .map(t -> (double) t.dbm())
                    .or(rules::nearDbm)));
  }

  /** Whether the fit describes radio at all: a signal that fades with distance, within reason. */
  boolean isPlausible() {
    RadioModel radio = radio();
    return radio.exponent() >= 0.5
        && radio.exponent() <= 8
        && radio.lossAt1mDb() >= 0
        && radio.lossAt1mDb() <= 120
        && radio.shadowingDb() <= 30
        && radio.wearableLossDb() <= 60;
  }
}
