package org.inbed.sim.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KernelTest {
  private record Setting(int timer, long micros, int order) {}

  @Property(tries = 100, seed = "1")
  void timersFireByTimeAndThenInTheOrderSet(@ForAll long seed) {
    var kernel = new Kernel();
    var rng = new Rng(seed);
    var fired = new ArrayList<Integer>();
    List<Timer> timers =
        IntStream.range(0, 100).mapToObj(i -> kernel.timer(() -> fired.add(i))).toList();
    var pending = new HashMap<Integer, Setting>();
    for (int order = 0; order < 1000; order++) {
      int timer = rng.nextInt(timers.size());
      long micros = kernel.nowMicros() + 10_000 * rng.nextLong(20);
      if (rng.nextInt(5) == 0) {
        timers.get(timer).cancel();
        pending.remove(timer);
      } else if (timers.get(timer).dueMicros() != micros) {
        timers.get(timer).setAt(micros);
        pending.put(timer, new Setting(timer, micros, order));
      }
      if (order % 25 == 0) {
        long until = kernel.nowMicros() + 20_000;
        List<Integer> expected =
            pending.values().stream()
                .filter(setting -> setting.micros() <= until)
                .sorted(Comparator.comparingLong(Setting::micros).thenComparingInt(Setting::order))
                .map(Setting::timer)
                .toList();
        fired.clear();
        kernel.runUntil(until);
        assertThat(fired).isEqualTo(expected);
        expected.forEach(pending::remove);
      }
    }
  }

  @Test
  void aHostCanPaceIt() {
    var kernel = new Kernel();
    var times = new ArrayList<Long>();
    kernel.at(700, () -> kernel.at(3, () -> times.add(kernel.nowMicros())));
    kernel.runUntil(699);
    assertThat(kernel.nowMicros()).isEqualTo(699);
    assertThat(kernel.nextEventMicros()).isEqualTo(700);
    kernel.runUntil(1000);
    assertThat(times).containsExactly(700L);
    assertThat(kernel.nextEventMicros()).isEqualTo(Kernel.NEVER);
    assertThat(kernel.step()).isFalse();
  }
}
