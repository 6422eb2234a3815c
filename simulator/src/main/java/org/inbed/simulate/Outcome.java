package org.inbed.simulate;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.util.List;
import org.inbed.chaos.Violation;
import org.inbed.sim.run.RunResult;
import org.jspecify.annotations.Nullable;

/** A run, and the invariants that it broke; those are null unless its ward file asks for checks. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Outcome(@JsonUnwrapped RunResult run, @Nullable List<Violation> violations) {
  /** The checks know when a loss is the protocol's fault, so where they ran they decide. */
  boolean passed() {
    return violations == null ? run.alarms().keptPromise() : violations.isEmpty();
  }

  void printChecks(PrintWriter out) {
    if (violations != null) {
      out.printf("%nChecks: %s%n", violations.isEmpty() ? "every invariant held" : "FAILED");
      violations.forEach(violation -> out.println("  " + violation.words()));
    }
  }
}
