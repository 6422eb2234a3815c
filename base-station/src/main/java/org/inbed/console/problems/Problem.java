package org.inbed.console.problems;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Comparator;
import java.util.List;
import org.inbed.console.http.Words;

/**
 * Something that is wrong, in plain words.
 *
 * @param devices the one to look at first, then those that it affects
 * @param weight orders problems of one severity, heaviest first
 */
public record Problem(
    String kind,
    Severity severity,
    List<Integer> devices,
    String title,
    String cause,
    String mend,
    @JsonIgnore double weight) {

  static final Comparator<Problem> WORST_FIRST =
      Comparator.comparing(Problem::severity)
          .thenComparing(Comparator.comparingDouble(Problem::weight).reversed());

  /** How soon it needs somebody. */
  public enum Severity {
    /** A patient or an alarm is going unwatched now. */
    CRITICAL,
    /** Alarms may be late, or one more fault would stop them. */
    WARNING,
    ADVICE;

    @JsonValue
    String word() {
      return Words.of(this);
    }
  }

  static String percent(double share) {
    return Math.round(share * 100) + " %";
  }
}
