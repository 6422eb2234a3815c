package org.inbed.wire;

import java.util.ArrayList;
import java.util.List;

/**
 * One neighbour in a health report, packed into {@code Detail.links}.
 *
 * @param outPercent 0 if the neighbour has not said
 */
public record LinkReport(
    int neighbour, int inPercent, int outPercent, int rssiDbm, int ageSeconds) {
  private static final int FIELDS = 5;

  public List<Integer> pack() {
    return List.of(neighbour, inPercent, outPercent, Messages.packRssi(rssiDbm), ageSeconds);
  }

  public static List<LinkReport> unpack(List<Integer> numbers) {
    List<LinkReport> links = new ArrayList<>();
    for (int i = 0; i + FIELDS <= numbers.size(); i += FIELDS) {
      links.add(
          new LinkReport(
              numbers.get(i),
              numbers.get(i + 1),
              numbers.get(i + 2),
              -numbers.get(i + 3),
              numbers.get(i + 4)));
    }
    return links;
  }
}
