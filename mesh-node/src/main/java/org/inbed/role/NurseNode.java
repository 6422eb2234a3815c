package org.inbed.role;

import java.util.List;
import java.util.random.RandomGenerator;
import org.inbed.bedside.ContactDetector;
import org.inbed.bedside.ContactProof;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.wire.Flags;
import org.inbed.wire.proto.Contact;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Upward;
import org.inbed.wire.proto.WearableFrame;

/** A nurse's device: a mobile relay that shows the ward's alarms and tells which bed it is at. */
public final class NurseNode extends RelayNode {
  private static final long CUT_OFF_AFTER = 15 * Timers.SECONDS;

  /** The first word of a touch may have had to wait for its proof. */
  private static final int NEW_TOUCH_MILLIS = 3000;

  /** A device that is carried about is often without a route for a moment. */
  private static final long ROAMING = 1500 * Timers.MILLIS;

  private final NurseBoard board;
  private final ContactDetector contacts;
  private final ContactProof proof;
  private boolean hasButton;

  /** {@code state} is what {@link #pollState} last gave, or empty. */
  public NurseNode(NodeConfig config, byte[] state, RandomGenerator random, long nowMicros) {
    super(config, Role.NURSE, state, random, nowMicros);
    board = new NurseBoard(timers);
    contacts = new ContactDetector(timers);
    proof = new ContactProof(timers, challenges);
    Timers.Timer lost = timers.create(() -> board.onRoute(false));
    mesh.router()
        .listen(
            parentChanged -> {
              if (parentChanged && mesh.router().routed()) {
                lost.cancel();
                board.onRoute(true);
              } else if (parentChanged) {
                lost.after(ROAMING);
              }
            });
  }

  public NurseScreen screen(long nowMicros) {
    timers.advance(nowMicros);
    Integer button =
        hasButton
            ? provenContacts().stream().map(Contact::getWearable).findFirst().orElse(null)
            : null;
    return new NurseScreen(board.lines(), mesh.router().routelessFor() >= CUT_OFF_AFTER, button);
  }

  /** The button of the stricter mode. Returns false, and does nothing, without a contact. */
  public boolean press(long nowMicros) {
    timers.advance(nowMicros);
    List<Contact> present = provenContacts();
    present.forEach(
        contact -> report(Statement.newBuilder().setContact(contact.toBuilder().setPressed(true))));
    return !present.isEmpty();
  }

  @Override
  boolean onWearableHeard(WearableFrame frame, int rssiDbm, boolean fresh) {
    // A recording must not ring here; but with the base station gone, nobody has the time to tell
    // by.
    if (frame.hasSigned() && (fresh || !mesh.router().routed())) {
      board.onMet(frame.getSigned(), frame.getAgeMs(), frame.getAttempt());
    }
    ContactDetector.Thresholds limits = thresholds();
    if (!fresh) {
      return rssiDbm >= limits.touchDbm();
    }
    Contact contact =
        challenges.onHeard(frame, rssiDbm)
            ? proof.onHeard(frame, contacts.onHeard(frame, rssiDbm, limits), limits)
            : null;
    if (contact != null) {
      report(Statement.newBuilder().setContact(contact));
      if (contact.hasTouchSinceMs() && contact.getTouchSinceMs() < NEW_TOUCH_MILLIS) {
        board.onTouch(contact.getWearable());
      }
    } else if (Flags.has(frame.getFlags(), Flags.ATTENTION)
        && contacts.justArrivedAt(frame.getDevice(), limits)) {
      // The old parent may be out of reach from here. Find that out during the dwell.
      reporter.hurry();
    }
    return false;
  }

  private List<Contact> provenContacts() {
    return contacts.present().stream().filter(it -> proof.isProven(it, thresholds())).toList();
  }

  private ContactDetector.Thresholds thresholds() {
    ContactDetector.Thresholds usual = ContactDetector.Thresholds.DEFAULTS;
    return new ContactDetector.Thresholds(
        device.setting(NodeSetting.TOUCH_DBM, usual.touchDbm()),
        device.setting(NodeSetting.NEAR_DBM, usual.nearDbm()),
        device.setting(NodeSetting.LEAD_DB, usual.leadDb()),
        device.setting(NodeSetting.DWELL_MS, usual.dwellMillis()));
  }

  @Override
  void onAlarmCarried(Upward message) {
    if (message.getHops() > 0) {
      board.onMet(message.getSigned(), message.getAgeMs(), 0);
    }
  }

  @Override
  boolean obey(Order order) {
    if (!order.hasNotices()) {
      return super.obey(order);
    }
    hasButton = order.getNotices().getButton();
    board.onNotices(order.getNotices());
    return true;
  }
}
