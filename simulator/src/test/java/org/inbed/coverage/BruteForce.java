package org.inbed.coverage;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.inbed.ward.Point;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;

/** The definition of coverage, spot by spot, sharing no geometry with the code under test. */
public final class BruteForce {
  private final Ward ward;
  private final List<Point> nodes = new ArrayList<>();

  /** The nodes that reach the base after each node's failure; the first has nothing failed. */
  private final List<BitSet> alive = new ArrayList<>();

  public BruteForce(Ward ward) {
    this.ward = ward;
    nodes.add(ward.base().orElseThrow());
    ward.relays().forEach(relay -> nodes.add(relay.at()));
    List<BitSet> links = nodes.stream().map(node -> hearers(node, 0)).toList();
    for (int failed = 0; failed < nodes.size(); failed++) {
      var reached = new BitSet();
      reached.set(0);
      for (int round = 0; round < nodes.size(); round++) {
        Arrays.stream(reached.stream().toArray()).mapToObj(links::get).forEach(reached::or);
        reached.set(failed, failed == 0);
      }
      alive.add(reached);
    }
  }

  private BitSet hearers(Point a, double bodyLossDb) {
    RadioModel radio = ward.radio();
    var hearers = new BitSet();
    for (int node = 0; node < nodes.size(); node++) {
      Point b = nodes.get(node);
      double loss =
          radio.lossAt1mDb() + 10 * radio.exponent() * Math.log10(Math.max(0.1, a.distanceTo(b)));
      for (Wall w : ward.walls()) {
        if (Line2D.linesIntersect(
            a.x(), a.y(), b.x(), b.y(), w.from().x(), w.from().y(), w.to().x(), w.to().y())) {
          loss += w.lossDb();
        }
      }
      hearers.set(node, radio.txPowerDbm() - loss - bodyLossDb >= radio.sensitivityDbm() + 5);
    }
    return hearers;
  }

  /** The covered share of random spots: first with nothing failed, then without each relay. */
  public double[] shares(int spots) {
    var box =
        Outline.boxOf(ward.rooms().stream().flatMap(room -> room.outline().stream()).toList());
    var random = new Random(99);
    List<BitSet> heard =
        Stream.generate(
                () ->
                    new Point(
                        random.nextDouble(box.getMinX(), box.getMaxX()),
                        random.nextDouble(box.getMinY(), box.getMaxY())))
            .filter(spot -> ward.rooms().stream().anyMatch(room -> room.contains(spot)))
            .limit(spots)
            .map(spot -> hearers(spot, ward.radio().wearableLossDb()))
            .toList();
    return alive.stream()
        .mapToDouble(left -> heard.stream().filter(left::intersects).count() / (double) spots)
        .toArray();
  }
}
