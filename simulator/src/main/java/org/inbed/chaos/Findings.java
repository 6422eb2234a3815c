package org.inbed.chaos;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.inbed.chaos.Violation.Rule;
import org.inbed.sim.kernel.Kernel;

/** The violations of one run. A rule is reported once for each device, which bounds the list. */
final class Findings {
  private final List<Violation> violations = new ArrayList<>();
  private final Kernel kernel;

  Findings(Kernel kernel) {
    this.kernel = kernel;
  }

  void add(Rule rule, int device, String detail) {
    if (violations.stream().noneMatch(known -> known.rule() == rule && known.device() == device)) {
      violations.add(new Violation(seconds(kernel.nowMicros()), rule, device, detail));
    }
  }

  List<Violation> all() {
    return Collections.unmodifiableList(violations);
  }

  static double seconds(long micros) {
    return Math.round(micros / 1000.0) / 1000.0;
  }
}
