package org.inbed.routing;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;

/**
 * Finds a ward that changed its channel while this node was away. It leaves home only for a moment
 * at a time, because the usual reason for having no route is a fault that will pass.
 */
final class ChannelSearch {
  private static final long PATIENCE = 20 * SECONDS;
  private static final long AT_HOME = 2500 * MILLIS;
  private static final long AWAY = 400 * MILLIS;
  private static final long HANDSHAKE = SECONDS;

  /** A frame from home may still be in the serial line this long after leaving. */
  private static final long IN_THE_LINE = 25 * MILLIS;

  private final NodeConfig config;
  private final Timers timers;
  private final Router router;
  private final Beacons beacons;
  private final Tuning tuning;
  private final Timers.Timer step;
  private boolean extended;
  private long leftAt;

  ChannelSearch(NodeConfig config, Timers timers, Router router, Beacons beacons, Tuning tuning) {
    this.config = config;
    this.timers = timers;
    this.router = router;
    this.beacons = beacons;
    this.tuning = tuning;
    this.step = timers.create(this::step);
    step.after(PATIENCE);
    router.listen(this::onRoute);
  }

  private void onRoute(boolean parentChanged) {
    Neighbour parent = router.parent();
    if (parentChanged && parent != null) {
      if (parent.heardAt - leftAt > config.stretch(IN_THE_LINE)) {
        tuning.settle();
      } else {
        tuning.goHome();
      }
      step.cancel();
    } else if (parentChanged) {
      step.after(PATIENCE);
    }
  }

  /** A route is on offer here: stay long enough to take it. */
  void onOffer() {
    if (tuning.away() && !extended) {
      extended = true;
      step.after(config.stretch(HANDSHAKE));
    }
  }

  private void step() {
    if (tuning.away()) {
      tuning.goHome();
      step.after(config.stretch(timers.between(AT_HOME / 2, 3 * AT_HOME / 2)));
    } else {
      extended = false;
      leftAt = timers.now();
      tuning.visitNext();
      beacons.solicit();
      step.after(config.stretch(AWAY));
    }
  }
}
