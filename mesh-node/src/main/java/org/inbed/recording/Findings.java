package org.inbed.recording;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.DeviceState;
import org.inbed.detect.Observer;
import org.inbed.detect.Posture;
import org.inbed.detect.Sample;
import org.jspecify.annotations.Nullable;

/** What the detectors made of one recording, as {@code inbed detect} prints it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Findings(
    String file,
    List<Found> events,
    @JsonProperty("beats_s") @Nullable List<Double> beats,
    @Nullable Double heartRateBpm,
    @Nullable List<Change> states,
    List<String> notes) {

  record Found(
      @JsonProperty("t_s") double seconds,
      String event,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) String detail) {}

  record Change(@JsonProperty("t_s") double seconds, String state) {}

  static Findings of(Path file, Units units, DetectorSettings settings, boolean traced) {
    try (RecordingReader reader = RecordingReader.open(file, units)) {
      reader.require(settings.placement());
      var trace = new Trace(traced);
      var playback = new Playback(settings, trace);
      for (Sample sample = reader.next(); sample != null; sample = reader.next()) {
        playback.play(sample);
      }
      List<Found> events =
          playback.finish().stream()
              .map(
                  found ->
                      new Found(seconds(found.micros()), found.event().label(), found.detail()))
              .toList();
      return new Findings(
          file.toString(),
          events,
          reader.hasEcg() ? trace.beats : null,
          meanRate(trace.beats),
          traced ? trace.states : null,
          reader.notes());
    }
  }

  private static @Nullable Double meanRate(List<Double> beats) {
    if (beats.size() < 2) {
      return null;
    }
    double span = beats.get(beats.size() - 1) - beats.get(0);
    return Math.round(600 * (beats.size() - 1) / span) / 10.0;
  }

  private static double seconds(long micros) {
    return Math.round(micros / 1e3) / 1e3;
  }

  private static final class Trace implements Observer {
    final List<Double> beats = new ArrayList<>();
    final List<Change> states = new ArrayList<>();
    private final boolean keepsStates;

    Trace(boolean keepsStates) {
      this.keepsStates = keepsStates;
    }

    @Override
    public void onBeat(long micros) {
      beats.add(seconds(micros));
    }

    @Override
    public void onState(long micros, DeviceState state) {
      keep(micros, state);
    }

    @Override
    public void onPosture(long micros, Posture posture) {
      keep(micros, posture);
    }

    private void keep(long micros, Enum<?> state) {
      if (keepsStates) {
        states.add(new Change(seconds(micros), state.name().toLowerCase(Locale.ROOT)));
      }
    }
  }
}
