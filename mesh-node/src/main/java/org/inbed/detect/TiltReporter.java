package org.inbed.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes {@link Report}s. It holds one: a newer report replaces one that was not collected. */
final class TiltReporter {
  private static final int BURST = 2;
  private static final int AUTO = 3;
  private static final int BURST_READINGS = 3;

  private final List<Report.Tilt> readings = new ArrayList<>(BURST_READINGS);
  private boolean spherical;
  private long lastReading = Times.LONG_AGO;
  private @Nullable Report ready;

  void add(long micros, Vector up, DetectorSettings settings) {
    int mode = settings.get(Setting.REPORTING);
    long period = settings.get(Setting.REPORT_PERIOD) * Times.MILLISECOND;
    if (mode == 0 || spherical != settings.isOn(Setting.COORDINATES)) {
      spherical = settings.isOn(Setting.COORDINATES);
      readings.clear();
    }
    if (mode == 0 || micros - lastReading < period) {
      return;
    }
    lastReading = micros;
    readings.add(Report.Tilt.of(up, spherical));
    boolean burst = mode == BURST || (mode == AUTO && period < Times.SECOND);
    if (!burst || readings.size() == BURST_READINGS) {
      ready = new Report(micros, spherical, List.copyOf(readings));
      readings.clear();
    }
  }

  Optional<Report> poll() {
    Optional<Report> report = Optional.ofNullable(ready);
    ready = null;
    return report;
  }
}
