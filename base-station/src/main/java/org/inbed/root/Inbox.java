package org.inbed.root;

import static org.inbed.node.Timers.SECONDS;

import org.inbed.alarm.Bedside;
import org.inbed.event.Role;
import org.inbed.health.Census;
import org.inbed.health.Watched;
import org.inbed.node.Counter;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.routing.Mesh;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.proto.Contact;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Telemetry;
import org.inbed.wire.proto.Upward;
import org.jspecify.annotations.Nullable;

/** Checks that each report is authentic and fresh, and hands it to the rules that it concerns. */
final class Inbox {
  /** A status that is older than this says nothing of the present. */
  private static final long STATUS_FRESH = 30 * SECONDS;

  /** A contact must arrive this soon after the wearable's frame. */
  private static final long CONTACT_FRESH = 5 * SECONDS;

  private final Timers timers;
  private final Mesh mesh;
  private final DeviceKeys keys;
  private final Census census;
  private final Bedside bedside;
  private final Orders orders;
  private final Briefings briefings;
  private final Administration administration;

  Inbox(
      Mesh mesh,
      DeviceKeys keys,
      Census census,
      Bedside bedside,
      Orders orders,
      Briefings briefings,
      Administration administration) {
    this.timers = mesh.timers();
    this.mesh = mesh;
    this.keys = keys;
    this.census = census;
    this.bedside = bedside;
    this.orders = orders;
    this.briefings = briefings;
    this.administration = administration;
  }

  void onReport(Upward message, Statement statement) {
    EndToEnd key = keys.find(message.getSigned().getDevice());
    Watched sender = census.find(message.getSigned().getDevice());
    Counter dropped =
        key == null || sender == null || !key.verifies(message.getSigned())
            ? Counter.NOT_AUTHENTIC
            : act(sender, statement, message);
    if (dropped != null) {
      mesh.counters().count(dropped);
    }
  }

  /** Returns the reason, if an authentic report is not acted on. */
  private @Nullable Counter act(Watched sender, Statement statement, Upward message) {
    if (statement.hasOutcome()) {
      orders.onOutcome(
          sender, statement.getOutcome(), message.hasFirstRelay() ? message.getFirstRelay() : null);
      administration.onKeyEpoch(sender, statement.getOutcome().getKeyEpoch());
      return null;
    }
    if (statement.hasContact()) {
      return sender.role == Role.NURSE
          ? onContact(sender, statement.getContact())
          : Counter.NOT_AUTHENTIC;
    }
    if (sender.role == Role.WEARABLE
        || !(statement.hasStatus() || statement.hasDetail() || statement.hasTelemetry())) {
      return Counter.MALFORMED;
    }
    long stamp =
        statement.hasStatus()
            ? statement.getStatus().getTimeMs()
            : statement.hasDetail()
                ? statement.getDetail().getTimeMs()
                : statement.getTelemetry().getTimeMs();
    if (!mesh.clock().isFresh(mesh.clock().era(), stamp, STATUS_FRESH)
        || mesh.clock().localMicros(stamp) > timers.now() + Timing.FRESH) {
      return Counter.STALE;
    }
    if (statement.hasDetail()) {
      census.onDetail(sender, statement.getDetail(), timeOf(stamp));
    } else if (statement.hasTelemetry()) {
      onTelemetry(statement.getTelemetry());
    } else if (census.onStatus(sender, statement.getStatus(), timeOf(stamp))) {
      briefings.onRestart(sender);
      orders.onBoot(sender, statement.getStatus().getBoot());
    }
    return null;
  }

  private @Nullable Counter onContact(Watched nurse, Contact contact) {
    EndToEnd wearable = keys.find(contact.getWearable());
    if (wearable == null
        || wearable.presence(contact.getEra(), contact.getTimeMs()) != contact.getPresence()) {
      return Counter.NOT_AUTHENTIC;
    }
    if (!mesh.clock().isFresh(contact.getEra(), contact.getTimeMs(), CONTACT_FRESH)) {
      return Counter.STALE;
    }
    bedside.onContact(nurse.id, contact, timeOf(contact.getTimeMs()));
    return null;
  }

  void onTelemetry(Telemetry telemetry) {
    census.onTelemetry(telemetry, timeOf(telemetry.getTimeMs()));
  }

  private long timeOf(long meshMillis) {
    return Math.min(timers.now(), mesh.clock().localMicros(meshMillis));
  }
}
