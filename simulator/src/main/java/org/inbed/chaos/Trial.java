package org.inbed.chaos;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.inbed.input.Durations;
import org.inbed.node.Timers;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.run.Sabotage;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Ward;

/**
 * One run of a ward under inspection.
 *
 * @param slowestMicros the longest wait of an alarm that had a working path
 */
record Trial(List<Violation> violations, AlarmCounts alarms, long slowestMicros, long frames) {
  /** Far more than any ward does in a second; past it, time has stopped. */
  private static final int MOST_EVENTS_A_SECOND = 1_000_000;

  static Trial of(Ward ward, Sabotage sabotage) {
    return run(ward, sabotage, violation -> false);
  }

  /** Ends early once there is a violation that is {@code enough}. */
  static Trial run(Ward ward, Sabotage sabotage, Predicate<Violation> enough) {
    var run = new WardRun(ward, ward.seed(), sabotage);
    var inspector = new Inspector(run, ward);
    Kernel kernel = run.network().kernel();
    long end = Durations.micros(ward.duration());
    try {
      run.network().start(true);
      while (kernel.nowMicros() < end && inspector.violations().stream().noneMatch(enough)) {
        advance(kernel, Math.min(end, kernel.nowMicros() + Timers.SECONDS));
      }
    } catch (RuntimeException e) {
      inspector.onCrash(
          e
              + " at "
              + Arrays.stream(e.getStackTrace())
                  .findFirst()
                  .map(String::valueOf)
                  .orElse("an unknown place"));
    }
    AlarmCounts alarms = inspector.countAlarms();
    return new Trial(
        inspector.violations(),
        alarms,
        inspector.slowestMicros(),
        run.network().air().framesOnAir());
  }

  private static void advance(Kernel kernel, long until) {
    for (int events = 0; kernel.nextEventMicros() <= until; events++) {
      if (events == MOST_EVENTS_A_SECOND) {
        throw new IllegalStateException("a node is spinning without letting time pass");
      }
      kernel.step();
    }
    kernel.runUntil(until);
  }
}
