package org.inbed.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RecentTest {
  @Property(seed = "1", tries = 100)
  void itKeepsExactlyTheKeysUsedLast(@ForAll List<@IntRange(max = 12) Integer> keys) {
    var recent = new Recent<Integer, Integer>(5);
    List<Integer> expected = new ArrayList<>();
    for (Integer key : keys) {
      assertThat(recent.put(key, key)).isEqualTo(!expected.remove(key));
      expected.add(key);
      if (expected.size() > 5) {
        expected.remove(0);
      }
    }
    assertThat(recent.values()).containsExactlyElementsOf(expected);
  }
}
