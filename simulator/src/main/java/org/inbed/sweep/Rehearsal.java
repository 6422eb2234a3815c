package org.inbed.sweep;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.input.Durations;
import org.inbed.report.Replay;
import org.inbed.report.ReplayRecorder;
import org.inbed.report.Words;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** The run that a sweep's report plays back: the ward's script, or else its worst failure. */
final class Rehearsal {
  private static final Duration LONGEST = Duration.ofMinutes(20);
  private static final Duration FAILS_AT = Duration.ofSeconds(60);
  private static final Duration OUTAGE = Duration.ofSeconds(60);
  private static final Duration LENGTH = Duration.ofSeconds(160);
  private static final int ALARMS = 3;

  private Rehearsal() {}

  static Replay of(Ward given, Ward swept, SweepResult result) {
    if (!given.script().isEmpty()) {
      boolean whole = given.duration().compareTo(LONGEST) <= 0;
      return ReplayRecorder.play(
          whole
              ? "A run of the ward's script."
              : "The first " + Durations.format(LONGEST) + " of the ward's script.",
          given,
          whole ? given.duration() : LONGEST);
    }
    Sweep.Case worst =
        result.runs().stream()
            .max(
                Comparator.<Sweep.Case>comparingInt(run -> run.unheard().size())
                    .thenComparing(run -> !run.failed().isEmpty())
                    .thenComparingDouble(run -> run.latencyMs().max()))
            .orElseThrow();
    List<Step> script = new ArrayList<>();
    worst
        .failed()
        .forEach(
            relay ->
                script.add(
                    new Step.DeviceFault(
                        FAILS_AT,
                        relay,
                        Step.Fault.POWER_OFF,
                        Optional.of(OUTAGE),
                        Optional.empty())));
    List<Integer> all = swept.wearables().stream().map(Wearable::id).toList();
    List<Integer> patients =
        Stream.concat(spread(worst.unheard()), spread(all)).distinct().toList();
    for (int i = 0; i < patients.size(); i++) {
      script.add(
          new Step.Detect(FAILS_AT.plusSeconds(1 + 4L * i), patients.get(i), Step.Event.RISING));
    }
    return ReplayRecorder.play(
        worst.failed().isEmpty()
            ? "A run in which some patients get up."
            : "The sweep's worst failure, staged: a minute without "
                + Words.devices(swept, worst.failed())
                + ", in which some patients get up.",
        swept.withScript(script).withSeed(worst.seed()),
        LENGTH);
  }

  private static Stream<Integer> spread(List<Integer> wearables) {
    return IntStream.range(0, wearables.isEmpty() ? 0 : ALARMS)
        .mapToObj(i -> wearables.get(i * (wearables.size() - 1) / (ALARMS - 1)));
  }
}
