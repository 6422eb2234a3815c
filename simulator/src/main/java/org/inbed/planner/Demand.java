package org.inbed.planner;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** At least {@code need} of the sites must get a relay. */
final class Demand {
  final int[] sites;
  final int need;

  Demand(int[] sites, int need) {
    this.sites = sites;
    this.need = need;
  }

  boolean isMetBy(IntPredicate chosen) {
    return Arrays.stream(sites).filter(chosen).limit(need).count() == need;
  }
}
