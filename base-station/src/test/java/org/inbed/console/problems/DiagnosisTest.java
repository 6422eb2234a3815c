package org.inbed.console.problems;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.console.view.DeviceView;
import org.inbed.console.view.Places;
import org.inbed.console.view.Scene;
import org.inbed.event.AlarmKind;
import org.inbed.event.Role;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.Link;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;
import org.inbed.operator.OpenAlarm;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.Test;

/** A line of base, 1, 2 and 3, with relay 4 beside 1. */
class DiagnosisTest {
  private static final Places PLACES =
      new Places(
          WardFile.parse(
              "test",
              """
              version: 1
              rooms:
                - {name: Station, outline: [[0, 0], [30, 0], [30, 5], [0, 5]]}
                - {name: East wing, outline: [[30, 0], [90, 0], [90, 5], [30, 5]], beds: [[60, 1]]}
              base: {at: [1, 1]}
              relays: [{id: 1, at: [20, 1]}, {id: 4, at: [20, 4]}, {id: 2, at: [50, 1]}, {id: 3, at: [62, 1]}]
              wearables: [{id: 42, at: [60, 1]}]
              """));

  private final Map<Integer, MeshNode> nodes = new TreeMap<>();
  private final RecentCounters recent = new RecentCounters();
  private final List<OpenAlarm> alarms = new ArrayList<>();
  private long nowMillis;

  DiagnosisTest() {
    node(0, null, null, good(1), good(4));
    node(1, 0, null, good(0), good(2));
    node(4, 0, null, good(0), good(2));
    node(2, 1, 4, good(1), good(4), good(3));
    node(3, 2, 4, good(2), good(4));
    diagnose();
  }

  @Test
  void aSoundWardHasNoProblem() {
    assertThat(diagnose()).isEmpty();
  }

  @Test
  void aLinkThatLosesHalfItsFramesIsWeak() {
    node(1, 0, null, new Link(0, 0.5, 0.5, -93, 0), good(2));
    node(0, null, null, new Link(1, 0.5, 0.5, -93, 0), good(4));
    assertThat(diagnose()).as("on the first report alone").isEmpty();
    count(1, Map.of("sent", 50L));
    assertThat(words(only("weak_link")))
        .contains("Relay 1 in Station to Base station", "50 % there", "too far apart");
  }

  @Test
  void aOneWayLinkNamesTheDeafEnd() {
    // Relay 2 has yet to be told how badly it is heard.
    node(1, 0, null, good(0), new Link(2, 0.4, 1.0, -70, 0));
    count(2, Map.of("sent", 50L));
    assertThat(only("weak_link").cause()).contains("noise at Relay 1");
  }

  @Test
  void wifiNearTwoRelaysIsOneProblemThatNamesTheAreaUntilItStops() {
    count(2, Map.of("sent", 90L, "channel_busy", 12L, "no_ack", 20L));
    count(3, Map.of("sent", 50L, "channel_busy", 8L));
    Problem busy = only("busy_channel");
    assertThat(busy.devices()).containsExactly(2, 3);
    assertThat(words(busy))
        .contains(
            "around East wing", "Wi-Fi", "20 found the channel busy and 20 got no acknowledgement");

    nowMillis += Duration.ofMinutes(11).toMillis();
    assertThat(diagnose()).isEmpty();
  }

  @Test
  void noiseAtTheBaseAloneIsMissingAcknowledgementsAndNotABusyChannel() {
    count(1, Map.of("sent", 60L, "no_ack", 20L));
    count(4, Map.of("sent", 60L, "no_ack", 15L));
    assertThat(words(only("no_acknowledgement")))
        .contains(
            "Base station in Station misses frames from Relay 1 and Relay 4",
            "noise around Station",
            "0 found the channel busy and 35");
  }

  @Test
  void theOnlyWayIsASinglePointOfFailureAndAnOldLinkIsNoWayRound() {
    node(3, 2, null, good(2), new Link(4, 1, 1.0, -80, Duration.ofHours(1).toMillis()));
    assertThat(words(only("single_point_of_failure")))
        .contains("Relay 2 in East wing", "for Relay 3");
  }

  @Test
  void aSecondWayThatIsNotReadyIsOnlyAdvice() {
    node(3, 2, null, good(2), good(4));
    assertThat(only("no_spare_parent").severity()).isEqualTo(Problem.Severity.ADVICE);
  }

  @Test
  void theWorstComesFirst() {
    node(3, 2, null, good(2), good(4));
    count(2, Map.of("sent", 9L, "parent_changes", 6L));
    alarm(AlarmKind.LOW_BATTERY, 42, List.of());
    alarm(AlarmKind.FALL, 42, List.of());
    alarm(AlarmKind.RELAY_DOWN, 1, List.of(42));
    List<Problem> problems = diagnose();
    assertThat(problems)
        .extracting(Problem::kind)
        .containsExactly("relay_down", "low_battery", "flapping", "no_spare_parent");
    assertThat(problems.get(0).cause()).contains("Cut off: East wing (bed 1)");
  }

  @Test
  void everyTechnicalFaultHasAMend() {
    Arrays.stream(AlarmKind.values())
        .filter(kind -> kind.technical() && kind != AlarmKind.HEART_RATE)
        .forEach(kind -> alarm(kind, 42, List.of()));
    assertThat(diagnose()).hasSameSizeAs(alarms).allMatch(problem -> !problem.mend().isBlank());
  }

  @Test
  void aLoopInTheReportsEndsTheRouteAndKeepsEveryNode() {
    node(2, 3, null, good(3));
    assertThat(scene().route(3)).containsExactly(3, 2);
    assertThat(DeviceView.all(scene()))
        .hasSize(6)
        .filteredOn(device -> device.hops() == null)
        .hasSize(3);
  }

  private static Link good(int neighbour) {
    return new Link(neighbour, 1, 1.0, -70, 0);
  }

  private void node(int id, Integer parent, Integer spare, Link... links) {
    put(id, parent, spare, List.of(links), Map.of("sent", 1L));
  }

  private void count(int id, Map<String, Long> counters) {
    MeshNode old = nodes.get(id);
    put(id, old.parent(), old.spare(), old.neighbours(), counters);
  }

  private void put(
      int id, Integer parent, Integer spare, List<Link> links, Map<String, Long> counters) {
    Role role = id == 0 ? Role.BASE : Role.RELAY;
    nodes.put(
        id,
        new MeshNode(
            id, role, State.UP, 0L, parent, spare, 1.0, 0, 0, 0, null, 0L, counters, links,
            Map.of()));
  }

  private void alarm(AlarmKind kind, int device, List<Integer> cutOff) {
    alarms.add(
        new OpenAlarm(
            1, kind, device, kind.defaultPriority(), false, 0, 1, null, null, "", cutOff, null, 0));
  }

  private Scene scene() {
    var worn =
        new NetworkView.Wearable(42, State.UP, 0L, 3, -70, 3000, null, false, null, Map.of(), null);
    return new Scene(
        PLACES,
        new NetworkView(20, null, 0, List.copyOf(nodes.values()), List.of(worn), List.of()),
        List.of());
  }

  private List<Problem> diagnose() {
    recent.observe(scene().network(), nowMillis);
    return Diagnosis.of(scene(), alarms, recent);
  }

  private Problem only(String kind) {
    List<Problem> problems = diagnose();
    assertThat(problems).extracting(Problem::kind).containsExactly(kind);
    return problems.get(0);
  }

  private static String words(Problem problem) {
    return problem.title() + " " + problem.cause() + " " + problem.mend();
  }
}
