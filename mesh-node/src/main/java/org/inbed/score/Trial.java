package org.inbed.score;

import java.nio.file.Path;
import java.util.List;

/** A recording, who it is of, and its labels in the order of the index. Times are seconds. */
record Trial(Path file, String person, List<Label> labels) {
  record Label(String name, double start, double end) {
    boolean holds(double time) {
      return time >= start && time <= end;
    }
  }

  List<Label> labelled(String name) {
    return labels.stream().filter(label -> label.name.equals(name)).toList();
  }

  boolean has(String name) {
    return !labelled(name).isEmpty();
  }

  double seconds(String name) {
    return labelled(name).stream().mapToDouble(label -> label.end - label.start).sum();
  }
}
