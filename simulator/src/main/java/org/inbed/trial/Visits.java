package org.inbed.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inbed.event.AlarmKind;
import org.inbed.operator.LogEntry;
import org.inbed.ward.Nurse;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Wearable;

/**
 * A patient rises, and 5 to 30 s later the first nurse appears somewhere. How soon does the alarm
 * end?
 */
final class Visits {
  private static final Pattern CORRIDOR = Pattern.compile("(?i)corridor|hall");
  private static final double NEXT_BED_WITHIN_METRES = 4;
  private static final double GRID_METRES = 0.5;
  private static final double PASS_METRES = 8;

  /**
   * The nurse appears at {@code from}, walks to {@code to} if that is elsewhere, and stays for the
   * time given.
   */
  private record Visit(Point from, Point to, double seconds) {}

  private Visits() {}

  static List<Double> stand(Stage stage, double nearest, double farthest, double seconds) {
    return play(
        stage, patient -> Optional.of(at(stage.around(patient.at(), nearest, farthest), seconds)));
  }

  static List<Double> nextBed(Stage stage) {
    return play(
        stage,
        patient ->
            stage.ward.wearables().stream()
                .filter(
                    other ->
                        other.id() != patient.id()
                            && other.at().distanceTo(patient.at()) < NEXT_BED_WITHIN_METRES)
                .min(Comparator.comparingDouble(other -> other.at().distanceTo(patient.at())))
                .map(other -> at(stage.around(other.at(), 0.5, 1), Trial.NEXT_BED.withinSeconds)));
  }

  /** Along the corridor, by its spot that is nearest to the bed. */
  static List<Double> corridor(Stage stage) {
    List<Point> floor =
        stage.ward.rooms().stream()
            .filter(room -> CORRIDOR.matcher(room.name()).find())
            .flatMap(Visits::grid)
            .toList();
    return play(
        stage,
        patient ->
            floor.stream()
                .min(Comparator.comparingDouble(patient.at()::distanceTo))
                .map(
                    nearest -> {
                      Point from =
                          farthest(
                              floor.stream().filter(spot -> spot.distanceTo(nearest) < PASS_METRES),
                              nearest);
                      Point to =
                          from.toward(nearest, 1 + 2 / Math.max(1, from.distanceTo(nearest)));
                      return new Visit(from, to, from.distanceTo(to) + 2);
                    }));
  }

  private static Point farthest(Stream<Point> spots, Point from) {
    return spots.max(Comparator.comparingDouble(from::distanceTo)).orElse(from);
  }

  private static Stream<Point> grid(Room room) {
    var xs = room.outline().stream().mapToDouble(Point::x).summaryStatistics();
    var ys = room.outline().stream().mapToDouble(Point::y).summaryStatistics();
    List<Point> spots = new ArrayList<>();
    for (double x = xs.getMin() + GRID_METRES; x < xs.getMax(); x += GRID_METRES) {
      for (double y = ys.getMin() + GRID_METRES; y < ys.getMax(); y += GRID_METRES) {
        spots.add(new Point(x, y));
      }
    }
    return spots.stream().filter(room::contains);
  }

  private static Visit at(Point spot, double seconds) {
    return new Visit(spot, spot, seconds);
  }

  private static List<Double> play(Stage stage, Function<Wearable, Optional<Visit>> plan) {
    List<Double> times = new ArrayList<>();
    if (stage.ward.nurses().isEmpty()) {
      return times;
    }
    Nurse nurse = stage.ward.nurses().get(0);
    for (Wearable patient : stage.connectedWearables()) {
      Visit visit = plan.apply(patient).orElse(null);
      if (visit == null) {
        continue;
      }
      stage.network.device(patient.id()).raise(AlarmKind.RISING);
      // The last visit may have been to this patient, whose alarm is then rightly held back.
      if (Double.isFinite(
          stage.await(5, Stage.is(LogEntry.What.RAISED, AlarmKind.RISING, patient.id())))) {
        stage.pass(stage.rng.nextDouble(5, 30));
        stage.move(nurse.id(), visit.from());
        stage.walk(nurse.id(), visit.to());
        times.add(stage.await(visit.seconds(), Trial.cleared(patient.id())));
        stage.move(nurse.id(), nurse.at());
      }
      stage.tidy(patient.id());
    }
    return times;
  }
}
