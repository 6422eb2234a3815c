package org.inbed.chaos;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.inbed.chaos.Violation.Rule;
import org.inbed.event.AlarmKind;
import org.inbed.input.Durations;
import org.inbed.node.Timers;
import org.inbed.node.Usage;
import org.inbed.operator.Policy;
import org.inbed.root.Root;
import org.inbed.sim.run.DeviceHost;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Upward;
import org.junit.jupiter.api.Test;

/** Each check fails when something is done behind its back, and not when there is an excuse. */
class InspectorTest {
  private static final String LINE =
      """
      duration: 100s
      radio: {shadowing_db: 0}
      walls: [{from: [30, -9], to: [30, 9], loss_db: 5}]
      base: {at: [0, 0]}
      relays: [{id: 1, at: [35, 0]}]
      wearables: [{id: 101, at: [45, 0]}]
      nurses: [{id: 201, at: [-3, 0]}]
      script:
      """;
  private static final String FALL = "  - {t: 25s, wearable: 101, event: fall}\n";

  private static Inspector inspect(String script, int seconds, Consumer<Network> meddle) {
    Ward ward = WardFile.parse("line", LINE + script);
    var run = new WardRun(ward, 1);
    var inspector = new Inspector(run, ward);
    run.network().kernel().at(seconds * Timers.SECONDS, () -> meddle.accept(run.network()));
    run.network().start(true);
    run.network().kernel().runUntil(Durations.micros(ward.duration()));
    return inspector;
  }

  private static Set<Rule> broken(String script, int seconds, Consumer<Network> meddle) {
    return inspect(script, seconds, meddle).finish().stream()
        .map(Violation::rule)
        .collect(Collectors.toSet());
  }

  private static Consumer<Network> atBase(BiConsumer<Root, Long> action) {
    return network -> network.base().call(root -> action.accept(root, network.base().nowMicros()));
  }

  private static Consumer<Network> cutFor(int seconds) {
    return network -> {
      network.air().cut(101, 1);
      network.kernel().after(seconds * Timers.SECONDS, () -> network.air().degrade(101, 1, 0, 0));
    };
  }

  @Test
  void anAlarmIsLateAfterTenSecondsWithAPath() {
    assertEquals(Set.of(), broken(FALL, 24, cutFor(5)));
    assertEquals(Set.of(Rule.LATE), broken(FALL, 24, cutFor(12)));
  }

  @Test
  void aPoorPathIsGivenAMinute() {
    String poor = FALL + "  - {t: 1s, link: [101, 1], fault: lossy, value: 0.6}\n";
    assertEquals(Set.of(), broken(poor, 24, cutFor(30)));
    assertEquals(Set.of(Rule.LATE), broken(poor, 24, cutFor(70)));
  }

  @Test
  void anAlarmWithNoPathIsHeldUnlessItsOnlyKeeperIsWiped() {
    String alone = FALL + "  - {t: 20s, link: [101, 1], fault: cut}\n";
    assertEquals(new AlarmCounts(1, 0, 1, 0, 0), inspect(alone, 0, network -> {}).countAlarms());
    assertEquals(
        new AlarmCounts(1, 0, 0, 1, 0),
        inspect(alone + "  - {t: 30s, wearable: 101, fault: wipe}\n", 0, network -> {})
            .countAlarms());
  }

  @Test
  void anEndInTheNameOfAnAbsentNurseIsFalse() {
    assertEquals(
        Set.of(Rule.FALSE_END),
        broken(
            FALL,
            30,
            atBase(
                (root, now) -> root.end(now, root.alarms(now).get(0).id(), "nurse 201", "touch"))));
  }

  @Test
  void anEventThatNoDetectorReportedIsFalse() {
    assertEquals(
        Set.of(Rule.FALSE_ALARM),
        broken(
            FALL,
            30,
            network -> {
              DeviceHost host = network.device(101);
              host.callWearable(wearable -> wearable.raise(host.nowMicros(), AlarmKind.RISING));
            }));
  }

  @Test
  void holdingAnAlarmBackWithNoNurseIsFalse() {
    assertEquals(
        Set.of(Rule.FALSE_SUPPRESSION),
        broken(
            "  - {t: 25s, wearable: 101, event: restlessness}\n",
            20,
            atBase(
                (root, now) -> {
                  Policy usual = root.policy();
                  root.setPolicy(
                      now,
                      new Policy(
                          false,
                          usual.priorities(),
                          usual.proximity(),
                          usual.heartRateLowBpm(),
                          usual.heartRateHighBpm()),
                      "somebody");
                })));
  }

  @Test
  void anOutageThatTheBaseOverlooksIsUnreported() {
    String dies = "  - {t: 25s, wearable: 101, fault: power_off}\n";
    assertEquals(Set.of(), broken(dies, 20, network -> {}));
    assertEquals(
        Set.of(Rule.UNREPORTED),
        broken(dies, 20, atBase((root, now) -> root.assign(now, 101, 1, false, "somebody"))));
  }

  @Test
  void aReportThatOutlastsItsCauseIsNotCleared() {
    assertEquals(
        Set.of(Rule.NOT_CLEARED),
        broken(
            FALL,
            30,
            atBase((root, now) -> root.reportFault(now, AlarmKind.BASE_DISK, "stuck", "Full."))));
  }

  @Test
  void aLastingLoopAndAnOverfullTableAreFound() {
    Network network = new WardRun(WardFile.parse("line", LINE + FALL), 1).network();
    var findings = new Findings(network.kernel());
    var check = new MeshCheck(network, findings);
    MeshFrame report = MeshFrame.newBuilder().setUpward(Upward.getDefaultInstance()).build();
    IntConsumer circleAt =
        seconds -> {
          network.kernel().runUntil(seconds * Timers.SECONDS);
          check.onMesh(1, 201, report);
          check.onMesh(201, 1, report);
          check.tick();
        };

    circleAt.accept(0);
    circleAt.accept(10);
    check.checkLimits(1, List.of(new Usage("reports", 64, 64)));
    assertEquals(List.of(), findings.all());

    circleAt.accept(11);
    check.checkLimits(1, List.of(new Usage("reports", 65, 64)));
    assertEquals(
        List.of("loop 1", "loop 201", "over_limit 1"),
        findings.all().stream()
            .map(found -> found.rule().label() + " " + found.device())
            .sorted()
            .toList());
  }
}
