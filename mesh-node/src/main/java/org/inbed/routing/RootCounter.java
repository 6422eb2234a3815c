package org.inbed.routing;

import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.wire.proto.Advert;

/**
 * Watches the counter that only the base station advances. Nodes cut off from it can pass old
 * values round a loop, but never a new one, so their routes end.
 */
final class RootCounter {
  private static final int ERAS = 8;

  private final Recent<Integer, Integer> highestByEra = new Recent<>(ERAS);
  private final Timers timers;
  private long advancedAt = Timers.LONG_AGO;

  RootCounter(Timers timers) {
    this.timers = timers;
  }

  boolean isNews(Advert advert) {
    Integer highest = highestByEra.get(advert.getEra());
    return highest == null || Integer.compareUnsigned(advert.getTick(), highest) > 0;
  }

  void observe(Advert advert) {
    if (isNews(advert)) {
      highestByEra.put(advert.getEra(), advert.getTick());
      advancedAt = timers.now();
    }
  }

  long stillFor() {
    return timers.since(advancedAt);
  }

  boolean expired() {
    return stillFor() > Timing.ROUTE_LIFE;
  }
}
