package org.inbed.chaos;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** A broken invariant: when, which, the device concerned, and what was seen. */
public record Violation(@JsonProperty("t_s") double seconds, Rule rule, int device, String detail) {
  /** The ways in which the invariants can break. */
  public enum Rule {
    LATE,
    LOST,
    TWICE,
    NONCE_REUSED,
    FALSE_ALARM,
    FALSE_END,
    FALSE_SUPPRESSION,
    LOOP,
    OVER_LIMIT,
    UNREPORTED,
    NOT_CLEARED,
    CRASH;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public String words() {
    return String.format(
        Locale.ROOT, "%s at %.1f s, device %d: %s", rule.label(), seconds, device, detail);
  }
}
