package org.inbed.coverage;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.inbed.ward.Point;

/**
 * A bed, or part of a room, that is not covered, or would not be after one of the relays {@code
 * dependsOn} failed. {@code at} is a spot inside it.
 */
public record Gap(String place, Point at, double areaM2, List<Integer> dependsOn) {
  public boolean uncovered() {
    return dependsOn.isEmpty();
  }

  public String state() {
    String relays = dependsOn.stream().map(String::valueOf).collect(Collectors.joining(" or "));
    return uncovered() ? "not covered" : "lost if relay " + relays + " fails";
  }

  public String size() {
    return areaM2 == 0
        ? "one spot"
        : areaM2 < 0.01 ? "under 0.01 m²" : String.format(Locale.ROOT, "%.2f m²", areaM2);
  }
}
