package org.inbed.ward;

import java.util.Optional;

/**
 * A straight wall. {@code lossDb} is what one crossing costs, whether or not a material gave it.
 */
public record Wall(Point from, Point to, Optional<String> material, double lossDb) {
  public static Wall of(Point from, Point to, double lossDb) {
    return new Wall(from, to, Optional.empty(), lossDb);
  }

  public static Wall of(Point from, Point to, String material, Materials materials) {
    return new Wall(from, to, Optional.of(material), materials.lossDb(material));
  }

  public double length() {
    return from.distanceTo(to);
  }
}
