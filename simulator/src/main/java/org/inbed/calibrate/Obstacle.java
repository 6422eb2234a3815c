package org.inbed.calibrate;

import org.inbed.input.Numbers;
import org.inbed.ward.Wall;

/**
 * Something whose loss a survey may reveal: a kind of wall, or the wearer's body.
 *
 * @param assumedDb its loss in the ward file
 */
record Obstacle(Kind kind, String name, double assumedDb) {
  enum Kind {
    MATERIAL,
    /** Walls that give {@code loss_db} and no material; those of equal loss are fitted together. */
    PLAIN_WALL,
    BODY
  }

  static Obstacle of(Wall wall) {
    return wall.material()
        .map(material -> new Obstacle(Kind.MATERIAL, material, wall.lossDb()))
        .orElseGet(
            () ->
                new Obstacle(
                    Kind.PLAIN_WALL, "loss_db " + Numbers.format(wall.lossDb()), wall.lossDb()));
  }

  static Obstacle body(double assumedDb) {
    return new Obstacle(Kind.BODY, "wearer's body", assumedDb);
  }

  /** How often it lies between the radios. */
  int countAt(Spot spot) {
    if (kind == Kind.BODY) {
      return spot.worn() ? 1 : 0;
    }
    int count = 0;
    for (Wall wall : spot.walls()) {
      boolean same =
          kind == Kind.MATERIAL
              ? wall.material().filter(name::equals).isPresent()
              : wall.material().isEmpty() && wall.lossDb() == assumedDb;
      count += same ? 1 : 0;
    }
    return count;
  }
}
