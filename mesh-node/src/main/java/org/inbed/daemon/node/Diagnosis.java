package org.inbed.daemon.node;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.inbed.event.Role;
import org.inbed.node.Counter;
import org.inbed.node.Timing;
import org.inbed.role.NodeStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says why a node is not part of the mesh, and logs each change once. For the loop's thread. */
final class Diagnosis {
  private static final Logger LOG = LoggerFactory.getLogger(Diagnosis.class);

  /** Joining takes a second or two, which is not worth a warning. */
  private static final long PATIENCE_MICROS = SECONDS.toMicros(6);

  /** A wearable first speaks up to one life sign after its start. */
  private static final long WEARABLE_PATIENCE_MICROS = Timing.LIFE_SIGN + PATIENCE_MICROS;

  private String radio = "starting";
  private @Nullable String radioFault = "The radio is starting.";
  private Map<String, Long> countersWhenRouted = Map.of();
  private long routedMicros;
  private boolean heardAnything;
  private @Nullable Integer loggedParent;
  private @Nullable String loggedCause;
  private int loggedEpoch;
  private int loggedChannel;

  void onRadioUp(long nowMicros, String description) {
    if (radioFault != null) {
      LOG.info("radio up: {}", description);
      routedMicros = nowMicros;
    }
    // The channel can change while the radio stays up, and has a line of its own.
    radio = description.replaceFirst(", channel \\d+$", "");
    radioFault = null;
  }

  void onRadioDown(String cause) {
    LOG.warn("radio down: {}", cause);
    radio = "down";
    radioFault = "The radio is down: " + cause;
  }

  void onFrame() {
    heardAnything = true;
  }

  String radio() {
    return radio;
  }

  Optional<String> problem(long nowMicros, NodeStatus status) {
    if (radioFault != null) {
      return Optional.of(radioFault);
    }
    if (status.routed()) {
      return Optional.empty();
    }
    return Optional.of(
        isOverdue(nowMicros, status) ? whyNoRoute(status) : "No route yet. It is looking for one.");
  }

  private boolean isOverdue(long nowMicros, NodeStatus status) {
    return nowMicros - routedMicros
        > (status.role() == Role.WEARABLE ? WEARABLE_PATIENCE_MICROS : PATIENCE_MICROS);
  }

  void review(long nowMicros, NodeStatus status) {
    if (status.keyEpoch() != loggedEpoch || status.channel() != loggedChannel) {
      loggedEpoch = status.keyEpoch();
      loggedChannel = status.channel();
      LOG.info("on channel {} with key {}", loggedChannel, loggedEpoch);
    }
    if (status.routed()) {
      countersWhenRouted = status.counters();
      routedMicros = nowMicros;
      heardAnything = false;
      loggedCause = null;
      if (!Objects.equals(loggedParent, status.parent())) {
        loggedParent = status.parent();
        LOG.info("joined through node {}", loggedParent);
      }
    } else if (radioFault == null && isOverdue(nowMicros, status)) {
      String cause = whyNoRoute(status);
      if (!cause.equals(loggedCause)) {
        LOG.warn("{}", cause);
      }
      loggedCause = cause;
      loggedParent = null;
    }
  }

  private String whyNoRoute(NodeStatus status) {
    boolean hasNeighbours = status.neighbours().stream().anyMatch(link -> link.ageSeconds() < 60);
    if (status.role() == Role.WEARABLE && heardAnything) {
      return "No route: other nodes are heard, but none takes this wearable's messages."
          + " Either they have no route themselves, or its key is wrong or revoked:"
          + " check the base station, then copy keys.yaml again.";
    }
    if (rose(status, Counter.UNKNOWN_KEY)) {
      return "No route: the neighbours use a key that this node lacks. After a rotation it is sent"
          + " the new key within a minute; if not, it is revoked or has another ward's keys.";
    }
    if (!hasNeighbours && rose(status, Counter.NOT_AUTHENTIC)) {
      return "No route: wrong key. The frames that this node hears fail authentication."
          + " Copy keys.yaml again, from the same provisioning as the base station's.";
    }
    if (hasNeighbours) {
      return "No route: the neighbours have none either. Check the base station and the relays"
          + " between it and here.";
    }
    return "No route: no node of this ward is heard on channel "
        + status.channel()
        + ". Check that the base station runs, the channel and PAN ID, the antenna and the"
        + " distance to the next relay.";
  }

  private boolean rose(NodeStatus status, Counter counter) {
    return status.counters().getOrDefault(counter.label(), 0L)
        > countersWhenRouted.getOrDefault(counter.label(), 0L);
  }
}
