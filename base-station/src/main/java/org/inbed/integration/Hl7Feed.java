package org.inbed.integration;

import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetClientOptions;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.inbed.event.AlarmKind;
import org.inbed.integration.ReportAlert.Occasion;
import org.inbed.integration.ReportAlert.Phase;
import org.inbed.operator.OpenAlarm;
import org.inbed.station.Station;
import org.inbed.store.Patient;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a call system's alerts equal to the open alarms. It sends the difference, most urgent
 * first, so it queues nothing, needs no disk, and after an outage pages nobody for what is over.
 */
final class Hl7Feed implements Receiver {
  /** MLLP has no ping, so an idle connection is made anew to see that somebody is still there. */
  private static final Duration IDLE = Duration.ofMinutes(1);

  /** A receiver may rightly refuse the end of an alert that it never knew, or has closed itself. */
  private static final int END_TRIES = 60;

  /** Sent again byte for byte until it is accepted, so that the receiver can spot a repeat. */
  private record Message(Alert alert, Phase phase, String controlId, String text, int tries) {
    Message tried() {
      return new Message(alert, phase, controlId, text, tries + 1);
    }
  }

  private final Station station;
  private final Hl7Config config;
  private final NetClient client;
  private final ReportAlert writer;
  private final Places places;
  private final ToldAlerts told;
  private final Map<Long, Message> unanswered = new HashMap<>();
  private final Map<Long, Message> refused = new HashMap<>();

  /** With a counter, unique across restarts whatever the clock does. */
  private final String run = Long.toString(new SecureRandom().nextLong() >>> 13, 36);

  private long written;
  private @Nullable MllpConnection connection;
  private long usedNanos;

  Hl7Feed(Station station, String ward, Hl7Config config, Vertx vertx) {
    this.station = station;
    this.config = config;
    client = vertx.createNetClient(config.receiver().configure(new NetClientOptions()));
    writer = new ReportAlert(config, ward);
    places = new Places(station);
    told = new ToldAlerts(station.store().settings());
  }

  @Override
  public void catchUp() throws IOException, InterruptedException {
    connected();
    Set<Long> refusedNow = new HashSet<>();
    String refusal = null;
    for (Optional<Message> next = next(refusedNow); next.isPresent(); next = next(refusedNow)) {
      Hl7Ack ack = deliver(next.get());
      if (!ack.accepted()) {
        refusedNow.add(next.get().alert().id());
        refusal = "it refuses a message with " + ack.code();
      }
    }
    refused.keySet().retainAll(refusedNow);
    if (refusal != null) {
      throw new IOException(refusal);
    }
  }

  @Override
  public void close() {
    disconnect();
    told.close();
  }

  private Hl7Ack deliver(Message message) throws IOException, InterruptedException {
    long id = message.alert().id();
    MllpConnection open = connected();
    unanswered.put(id, message.tried());
    Hl7Ack ack;
    try {
      ack = open.send(message.controlId(), message.text());
    } catch (IOException e) {
      disconnect();
      throw e;
    }
    usedNanos = System.nanoTime();
    unanswered.remove(id);
    if (message.phase() == Phase.END && (ack.accepted() || message.tries() >= END_TRIES)) {
      told.remove(id);
    } else if (!ack.accepted()) {
      refused.put(id, message.tried());
    } else {
      told.put(message.alert().withMessages(message.alert().messages() + 1));
    }
    return ack;
  }

  /** The least tried goes first, so that a message which the receiver chokes on blocks no other. */
  private Optional<Message> next(Set<Long> skipped) {
    Map<Long, Optional<Message>> owed = new LinkedHashMap<>();
    for (OpenAlarm alarm : station.alarms()) {
      if (wanted(alarm.kind())) {
        owed.put(alarm.id(), change(alarm));
      }
    }
    for (Message message : List.copyOf(unanswered.values())) {
      Alert alert = message.alert();
      if (message.phase() != Phase.END && !owed.containsKey(alert.id())) {
        // The alarm is over, but the receiver may have heard of it: all that it needs is the end.
        unanswered.remove(alert.id());
        told.put(alert.withMessages(alert.messages() + 1));
      }
    }
    unanswered.values().removeIf(m -> m.phase() == Phase.END && told.get(m.alert().id()) == null);
    for (Alert alert : told.all()) {
      owed.computeIfAbsent(alert.id(), over -> Optional.of(message(alert, Phase.END, 0, "")));
    }
    // An unanswered message may have arrived, so it is settled before any other about its alert.
    unanswered.forEach((id, message) -> owed.put(id, Optional.of(message)));
    return owed.values().stream()
        .flatMap(Optional::stream)
        .filter(message -> !skipped.contains(message.alert().id()))
        .min(Comparator.comparingInt(Message::tries));
  }

  private boolean wanted(AlarmKind kind) {
    boolean aboutPatient = !kind.technical() || kind == AlarmKind.HEART_RATE;
    return aboutPatient || (config.technical() && kind != AlarmKind.RECEIVER_DOWN);
  }

  private Optional<Message> change(OpenAlarm alarm) {
    Alert before = told.get(alarm.id());
    Alert now = alert(alarm, before);
    if (before == null) {
      return Optional.of(message(now, Phase.START, alarm.ageMillis(), alarm.detail()));
    }
    int rise = now.priority().compareTo(before.priority());
    Phase phase = rise > 0 ? Phase.ESCALATE : rise < 0 ? Phase.DEESCALATE : Phase.UPDATE;
    return now.equals(before)
        ? Optional.empty()
        : Optional.of(message(now, phase, 0, alarm.detail()));
  }

  /** An alert keeps the patient and the place that it began with. */
  private Alert alert(OpenAlarm alarm, @Nullable Alert before) {
    Places.Place place =
        before == null ? places.of(alarm.device()) : new Places.Place(before.room(), before.bed());
    return new Alert(
        alarm.id(),
        alarm.kind(),
        alarm.device(),
        before == null ? wearer(alarm.device()).map(Patient::id).orElse(0L) : before.patient(),
        place.room(),
        place.bed(),
        alarm.priority(),
        alarm.mutedForMillis() > 0,
        alarm.onMyWay() != null,
        alarm.count(),
        before == null ? 0 : before.messages());
  }

  private Message message(Alert alert, Phase phase, long ageMillis, String detail) {
    Message earlier = refused.get(alert.id());
    if (earlier != null && earlier.phase() == phase && earlier.alert().equals(alert)) {
      return earlier;
    }
    String name =
        wearer(alert.device())
            .filter(patient -> config.names() && patient.id() == alert.patient())
            .map(patient -> patient.name().isEmpty() ? patient.abbreviation() : patient.name())
            .orElse("");
    String controlId = run + "-" + Long.toString(++written, 36);
    Instant now = station.store().clock().instant();
    var occasion = new Occasion(controlId, phase, now, now.minusMillis(ageMillis), name, detail);
    return new Message(alert, phase, controlId, writer.write(alert, occasion), 0);
  }

  private Optional<Patient> wearer(int device) {
    return station.store().patients().wearing(device);
  }

  private MllpConnection connected() throws IOException, InterruptedException {
    if (connection == null || connection.lost() || System.nanoTime() - usedNanos > IDLE.toNanos()) {
      disconnect();
      connection = MllpConnection.open(client, config.receiver());
      usedNanos = System.nanoTime();
    }
    return connection;
  }

  private void disconnect() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
