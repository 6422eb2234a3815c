package org.inbed.bedside;

import static org.inbed.node.Timers.SECONDS;

import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.wire.proto.Contact;
import org.inbed.wire.proto.WearableFrame;
import org.jspecify.annotations.Nullable;

/** Holds each contact back until its wearable has answered a challenge from this spot. */
public final class ContactProof {
  private static final long GOOD_FOR = 8 * SECONDS;
  private static final long RENEW_AFTER = 4 * SECONDS;

  /** Well inside the time for which the base station finds a contact fresh. */
  private static final long PATIENCE = 3 * SECONDS;

  /** The answer may be this much fainter than the threshold that the contact passed. */
  private static final int SLACK_DB = 6;

  private static final int CAPACITY = 64;

  private record Held(Contact contact, long at) {}

  private final Recent<Integer, Held> held = new Recent<>(CAPACITY);
  private final Timers timers;
  private final Challenges challenges;

  public ContactProof(Timers timers, Challenges challenges) {
    this.timers = timers;
    this.challenges = challenges;
  }

  /** {@code due} is what the detector made of the frame. Returns a contact that is now proven. */
  public @Nullable Contact onHeard(
      WearableFrame frame, @Nullable Contact due, ContactDetector.Thresholds limits) {
    int device = frame.getDevice();
    Held waiting = due == null ? held.get(device) : new Held(due, timers.now());
    held.remove(device);
    if (waiting == null || timers.since(waiting.at()) > PATIENCE) {
      return null;
    }
    if (!challenges.answered(device, RENEW_AFTER, leastDbm(waiting.contact(), limits))) {
      challenges.ask(frame);
    }
    if (isProven(waiting.contact(), limits)) {
      return waiting.contact();
    }
    held.put(device, waiting);
    return null;
  }

  public boolean isProven(Contact contact, ContactDetector.Thresholds limits) {
    return challenges.answered(contact.getWearable(), GOOD_FOR, leastDbm(contact, limits));
  }

  private static int leastDbm(Contact contact, ContactDetector.Thresholds limits) {
    return (contact.hasTouchSinceMs() ? limits.touchDbm() : limits.nearDbm()) - SLACK_DB;
  }
}
