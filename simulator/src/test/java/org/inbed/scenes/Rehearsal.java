package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.inbed.console.problems.Diagnosis;
import org.inbed.console.problems.Problem;
import org.inbed.console.problems.RecentCounters;
import org.inbed.console.view.Places;
import org.inbed.console.view.Scene;
import org.inbed.event.AlarmKind;
import org.inbed.node.Counter;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.Progress;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Operations;
import org.inbed.role.NodeStatus;
import org.inbed.role.NurseNode;
import org.inbed.role.NurseScreen;
import org.inbed.sim.air.AirFrame;
import org.inbed.sim.run.BaseHost;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Ledger;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.Tally;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.inbed.wire.Envelope;
import org.inbed.wire.Messages;

/**
 * A simulated ward that a test steers step by step. Times are seconds. All the while it checks that
 * no nonce is used twice.
 */
final class Rehearsal {
  static final int BASE = Messages.BASE;
  static final String USER = "charge nurse";
  private static final long GLANCE = 20 * MILLIS;

  private record Nonce(int source, Envelope envelope) {}

  private final String yaml;
  private final Ward ward;
  private final WardRun run;
  private final RecentCounters recent = new RecentCounters();
  private final Set<Nonce> nonces = new HashSet<>();

  private Rehearsal(String yaml, Ward ward, long seed) {
    this.yaml = yaml;
    this.ward = ward;
    run = new WardRun(ward, seed);
    network().air().observe(this::checkNonce);
    network().start(true);
    watchCounters();
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("inbed.seeds", 2));
  }

  /** The ward after a minute, by when its tree has formed. {@code script} holds timed steps. */
  static Rehearsal settled(long seed, String yaml, String... script) {
    return new Rehearsal(yaml, parse(yaml, script), seed).pass(60);
  }

  static Rehearsal fromStart(long seed, Ward ward) {
    return new Rehearsal(WardFile.toYaml(ward), ward, seed);
  }

  private static Ward parse(String yaml, String... script) {
    String steps = Stream.of(script).map(step -> "{" + step + "}").collect(Collectors.joining(","));
    return WardFile.parse("scene.yaml", yaml + "script: [" + steps + "]\n");
  }

  private void checkNonce(AirFrame frame) {
    boolean ours = frame.radio() <= Ward.MAX_ID && !frame.isAck() && frame.attempt() == 1;
    if (ours && !nonces.add(new Nonce(frame.source(), Envelope.of(frame.payload())))) {
      throw new AssertionError("device " + frame.radio() + " used a nonce twice");
    }
  }

  private void watchCounters() {
    if (network().base().running()) {
      recent.observe(view(), network().kernel().nowMicros() / MILLIS);
    }
    network().kernel().after(10 * SECONDS, this::watchCounters);
  }

  Network network() {
    return run.network();
  }

  double now() {
    return network().kernel().nowMicros() / 1e6;
  }

  /** Makes steps of a ward file's script happen now, such as {@code wearable: 41, event: fall}. */
  Rehearsal play(String... steps) {
    parse(yaml, Stream.of(steps).map(step -> "t: 0s, " + step).toArray(String[]::new))
        .script()
        .forEach(run::apply);
    return this;
  }

  Rehearsal pass(double seconds) {
    network().kernel().runUntil(network().kernel().nowMicros() + (long) (seconds * SECONDS));
    return this;
  }

  /** Runs until the condition holds, and fails if that takes longer. */
  Rehearsal within(double seconds, BooleanSupplier condition) {
    double deadline = now() + seconds;
    while (!condition.getAsBoolean()) {
      if (now() >= deadline) {
        throw new AssertionError("not within " + seconds + " s, at " + now() + " s:\n" + story());
      }
      pass(GLANCE / 1e6);
    }
    return this;
  }

  /** Runs for that long, and fails if the condition ever stops holding. */
  Rehearsal throughout(double seconds, BooleanSupplier condition) {
    for (double end = now() + seconds; now() < end; pass(0.25)) {
      if (!condition.getAsBoolean()) {
        throw new AssertionError("stopped holding at " + now() + " s:\n" + story());
      }
    }
    return this;
  }

  Rehearsal opensWithin(double seconds, AlarmKind kind, int device) {
    return within(seconds, () -> isOpen(kind, device));
  }

  Rehearsal endsWithin(double seconds, AlarmKind kind, int device) {
    assertThat(isOpen(kind, device)).as("open beforehand:%n%s", story()).isTrue();
    return within(seconds, () -> !isOpen(kind, device));
  }

  Rehearsal staysOpen(double seconds, AlarmKind kind, int device) {
    return throughout(seconds, () -> isOpen(kind, device));
  }

  Rehearsal staysQuiet(double seconds) {
    return throughout(seconds, () -> open().isEmpty());
  }

  /**
   * Every event that was detected is on the base station's disk once, and nobody still keeps it.
   */
  void expectEachAlarmOnce() {
    within(30, () -> network().devices().stream().allMatch(this::keepsNothing));
    long raised = network().ledger().raised().size();
    assertThat(raised).isPositive();
    assertThat(Tally.of(network())).as(story()).isEqualTo(new Tally(raised, raised, 0, 0, 0));
  }

  private boolean keepsNothing(DeviceHost host) {
    return !host.running() || status(host.id()).alarmsKept() == 0;
  }

  List<OpenAlarm> open() {
    BaseHost base = network().base();
    return base.running() ? base.node().alarms(base.nowMicros()) : List.of();
  }

  boolean isOpen(AlarmKind kind, int device) {
    return open().stream().anyMatch(alarm -> alarm.kind() == kind && alarm.device() == device);
  }

  OpenAlarm alarm(AlarmKind kind, int device) {
    return open().stream()
        .filter(alarm -> alarm.kind() == kind && alarm.device() == device)
        .findAny()
        .orElseThrow(() -> new AssertionError(kind + " is not open:\n" + story()));
  }

  /** What reached the base station's disk. */
  List<LogEntry> logged(What what) {
    return network().ledger().log().stream()
        .map(Ledger.Logged::entry)
        .filter(entry -> entry.what() == what)
        .toList();
  }

  /** Every technical alarm so far, in order, such as {@code relay_down 2}. */
  List<String> technicalAlarms() {
    return logged(What.RAISED).stream()
        .filter(entry -> entry.alarm().technical())
        .map(entry -> entry.alarm().label() + " " + entry.device())
        .toList();
  }

  /** What an operator does at the console. */
  interface Action {
    void apply(Operations base, long nowMicros);
  }

  Rehearsal operate(Action action) {
    BaseHost base = network().base();
    assertThat(base.call(root -> action.apply(root, base.nowMicros()))).isTrue();
    return this;
  }

  /** Sends a setting, and waits for the device's word on it. */
  Progress command(int device, int key, int value) {
    operate((base, now) -> base.command(now, device, key, value, USER));
    int index = view().commands().size() - 1;
    within(310, () -> view().commands().get(index).progress() != Progress.PENDING);
    return view().commands().get(index).progress();
  }

  NetworkView view() {
    return network().base().node().network(network().base().nowMicros());
  }

  NetworkView.MeshNode nodeView(int id) {
    return view().nodes().stream().filter(node -> node.id() == id).findAny().orElseThrow();
  }

  NetworkView.Wearable wearableView(int id) {
    return view().wearables().stream().filter(worn -> worn.id() == id).findAny().orElseThrow();
  }

  /** The console's problem list. */
  List<Problem> problems(String... kinds) {
    return Diagnosis.of(new Scene(new Places(ward), view(), List.of()), open(), recent).stream()
        .filter(problem -> List.of(kinds).contains(problem.kind()))
        .toList();
  }

  NodeStatus status(int device) {
    return network().device(device).node().status();
  }

  /** -1 without a route. */
  int parentOf(int device) {
    return Objects.requireNonNullElse(status(device).parent(), -1);
  }

  long counted(int device, Counter counter) {
    return (device == BASE ? nodeView(BASE).counters() : status(device).counters())
        .getOrDefault(counter.label(), 0L);
  }

  NurseScreen screen(int nurse) {
    DeviceHost host = network().device(nurse);
    return ((NurseNode) host.node()).screen(host.nowMicros());
  }

  boolean shows(int nurse, AlarmKind kind, int device) {
    return screen(nurse).alarms().stream()
        .anyMatch(line -> line.kind() == kind && line.device() == device);
  }

  /** The log so far, for a failure's message. */
  String story() {
    return network().ledger().log().stream()
        .map(
            logged ->
                String.format(
                    Locale.ROOT,
                    "%8.2f %s %s %d %s",
                    logged.atMicros() / 1e6,
                    logged.entry().what(),
                    logged.entry().alarm(),
                    logged.entry().device(),
                    logged.entry().detail()))
        .collect(Collectors.joining("\n"));
  }
}
