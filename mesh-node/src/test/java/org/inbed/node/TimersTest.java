package org.inbed.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimersTest {
  @Property(seed = "1", tries = 100)
  void theNextDeadlineIsAlwaysTheEarliestThatIsSet(@ForAll long seed) {
    var random = new Random(seed);
    var timers = new Timers(0, random);
    long[] due = new long[5];
    Arrays.fill(due, Node.NEVER);
    List<Timers.Timer> all =
        IntStream.range(0, due.length)
            .mapToObj(i -> timers.create(() -> due[i] = Node.NEVER))
            .toList();
    for (int step = 0; step < 200; step++) {
      int i = random.nextInt(due.length);
      long wait = 1L + random.nextInt(20);
      switch (random.nextInt(4)) {
        case 0 -> {
          all.get(i).after(wait);
          due[i] = timers.now() + wait;
        }
        case 1 -> {
          all.get(i).within(wait);
          due[i] = Math.min(due[i], timers.now() + wait);
        }
        case 2 -> {
          all.get(i).cancel();
          due[i] = Node.NEVER;
        }
        default -> timers.fireDue(timers.now() + wait / 4);
      }
      assertThat(timers.nextDeadline())
          .isEqualTo(Arrays.stream(due).min().orElseThrow())
          .isGreaterThan(timers.now());
    }
  }
}
