package org.inbed.score;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One row of {@code inbed score}. Shares run from 0 to 1; what does not apply is null. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Score(
    String set,
    String detector,
    String rule,
    int events,
    int found,
    @Nullable Double sensitivity,
    @Nullable Double specificity,
    @Nullable Double predictivity,
    @JsonProperty("rate_within_5_bpm") @Nullable Double rightRates,
    int falseAlarms,
    @Nullable Double falseAlarmsPerHour,
    @Nullable Integer otherAlarms,
    @JsonProperty("median_delay_s") @Nullable Double medianDelay) {
  private static final String LAYOUT = "  %-18s %21s %11s %6s %8s %6s %8s";
  private static final String BEAT_LAYOUT = "  %-18s %21s %12s %6s %18s";

  static Score of(String set, Protocol protocol, String rule, Tally tally) {
    return new Score(
        set,
        protocol.detector,
        rule,
        tally.events,
        tally.found,
        ratio(tally.found, tally.events),
        ratio(tally.quietNegatives, tally.negatives),
        protocol == Protocol.BEATS ? ratio(tally.found, tally.found + tally.falseAlarms) : null,
        ratio(tally.rightRates, tally.rateWindows),
        tally.falseAlarms,
        ratio(tally.falseAlarms, tally.exposedSeconds / 3600),
        protocol == Protocol.TRUNK_RISINGS ? tally.otherAlarms : null,
        tally.medianDelay());
  }

  String heading() {
    return isOfBeats()
        ? String.format(
            Locale.ROOT,
            BEAT_LAYOUT,
            "rule",
            "sensitivity",
            "predictivity",
            "false",
            "rate within 5 bpm")
        : String.format(
            Locale.ROOT,
            LAYOUT,
            "rule",
            "sensitivity",
            "specificity",
            "false",
            "per hour",
            "other",
            "delay s");
  }

  private boolean isOfBeats() {
    return detector.equals(Protocol.BEATS.detector);
  }

  String line() {
    String hits = events == 0 ? "-" : percent(sensitivity) + " (" + found + "/" + events + ")";
    if (isOfBeats()) {
      return String.format(
          Locale.ROOT,
          BEAT_LAYOUT,
          rule,
          hits,
          percent(predictivity),
          falseAlarms,
          percent(rightRates));
    }
    return String.format(
        Locale.ROOT,
        LAYOUT,
        rule,
        hits,
        percent(specificity),
        falseAlarms,
        format("%.1f", falseAlarmsPerHour),
        otherAlarms == null ? "-" : otherAlarms,
        format("%.2f", medianDelay));
  }

  private String percent(@Nullable Double share) {
    return share == null ? "-" : format(isOfBeats() ? "%.2f %%" : "%.1f %%", 100 * share);
  }

  private static String format(String pattern, @Nullable Double value) {
    return value == null ? "-" : String.format(Locale.ROOT, pattern, value);
  }

  private static @Nullable Double ratio(double part, double whole) {
    return whole == 0 ? null : part / whole;
  }
}
