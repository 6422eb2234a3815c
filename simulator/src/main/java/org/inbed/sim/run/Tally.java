package org.inbed.sim.run;

import java.util.List;
import java.util.Locale;

/** What became of the patient events. A held one is still with a keeper that has no path. */
public record Tally(long raised, long delivered, long held, long lost, long duplicated) {
  public static final Tally NONE = new Tally(0, 0, 0, 0, 0);

  public static Tally of(Network network) {
    List<Ledger.Raised> events = network.ledger().raised();
    long undelivered = network.ledger().undelivered();
    long held = undelivered == 0 ? 0 : network.heldWithoutPath().size();
    return new Tally(
        events.size(),
        events.size() - undelivered,
        held,
        undelivered - held,
        events.stream().filter(event -> event.records() > 1).count());
  }

  public Tally plus(Tally other) {
    return new Tally(
        raised + other.raised,
        delivered + other.delivered,
        held + other.held,
        lost + other.lost,
        duplicated + other.duplicated);
  }

  public boolean keptPromise() {
    return lost == 0 && duplicated == 0;
  }

  public String words() {
    return String.format(
        Locale.ROOT,
        "%d raised, %d delivered, %d held, %d lost, %d twice",
        raised,
        delivered,
        held,
        lost,
        duplicated);
  }
}
