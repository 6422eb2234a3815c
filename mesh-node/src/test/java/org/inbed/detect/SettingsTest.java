package org.inbed.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void keysAreAsReleased() {
    assertThat(
            Arrays.stream(Setting.values())
                .map(s -> s.key() + s.label())
                .collect(Collectors.joining(" ")))
        .startsWith(
            "1orientation 2range 3sample_rate 4reporting 5report_period 6coordinates 7calibrate"
                + " 8dormant 10fall_rule 11lying_after 12impact 13impact_speed 14fall_turn"
                + " 15fallen_angle 16free_fall 20rise_rule 21rise_angle 22rearm_angle 23rise_hold"
                + " 24rise_lift 25restless_count 30beat_rule 31beat_height 32beat_clearance"
                + " 35silent_after 36stuck_after 40offset_x 41offset_y 42offset_z 43gain_x"
                + " 44gain_y 45gain_z");
  }

  @Test
  void theManualListsEverySetting() throws IOException {
    String manual = Files.readString(Needs.root().resolve("docs/detectors.md"));
    assertThat(Setting.labels())
        .allSatisfy(label -> assertThat(manual).contains("`" + label + "`"));
  }

  @ParameterizedTest
  @CsvSource({
    "99,1,no setting 99",
    "2,3,'2, 4, 8 or 16'",
    "22,60,above rise_angle",
    "7,9,x_up",
    "12,-5,1200 to 8000"
  })
  void aBadSettingIsRefusedAndChangesNothing(int key, int value, String words) {
    var detectors = new Detectors(DetectorSettings.defaults(Placement.CHEST));
    assertThat(detectors.configure(key, value)).get().asString().contains(words);
    assertThat(detectors.settings().changed()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"x,1,0,0", "-x,-1,0,0", "y,0,1,0", "-y,0,-1,0", "z,0,0,1", "-z,0,0,-1"})
  void anyAxisCanPointToTheHead(String axis, double x, double y, double z) {
    var wearer = new Wearer(Placement.THIGH).set(Setting.ORIENTATION, axis);
    assertThat(wearer.through(v -> new Vector(-x, -y, -z)).hold(2, 0).events()).isEmpty();
    assertThat(wearer.through(v -> new Vector(x, y, z)).hold(2, 0).events()).contains(Event.RISING);
  }

  @Test
  void threePositionsRemoveOffsetAndGain() {
    var wearer = new Wearer(Placement.CHEST);
    wearer.through(v -> new Vector(1.1 * v.x() + 0.15, 0.95 * v.y() - 0.05, v.z() + 0.02));
    for (String step : List.of("z_up", "x_up", "y_up")) {
      wearer.set(Setting.CALIBRATE, step);
      for (int i = 0; i < 100; i++) {
        wearer.feel(
            step.equals("x_up") ? 1 : 0, step.equals("y_up") ? 1 : 0, step.equals("z_up") ? 1 : 0);
      }
    }
    assertThat(wearer.details(Event.CALIBRATION))
        .containsExactly("z_up measured", "x_up measured", "calibrated");
    assertThat(wearer.detectors.settings().get(Setting.GAIN_X)).isCloseTo(1100, within(2));
    wearer.hold(2, 20).set(Setting.REPORTING, "real_time").hold(0.1, 20);
    assertThat(wearer.reports.get(0).readings()).containsExactly(new Report.Tilt(20, 0, 20));
  }

  @Test
  void aStepInTheWrongPositionIsRefused() {
    var wearer = new Wearer(Placement.CHEST).set(Setting.CALIBRATE, "x_up").hold(3, 0);
    assertThat(wearer.details(Event.CALIBRATION)).singleElement().asString().contains("failed");
    assertThat(wearer.detectors.settings().changed()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "off,1000,0,0",
    "real_time,1000,6,1",
    "burst,1000,2,3",
    "auto,1000,6,1",
    "auto,200,10,3"
  })
  void tiltIsReportedSinglyOrInBursts(String mode, String period, int reports, int readings) {
    var wearer = new Wearer(Placement.CHEST).set(Setting.REPORTING, mode);
    wearer.set(Setting.REPORT_PERIOD, period).hold(6, 10);
    assertThat(wearer.reports).hasSize(reports).allMatch(r -> r.readings().size() == readings);
  }

  @Test
  void theSampleRateThinsTheStream() {
    var wearer = new Wearer(Placement.CHEST).set(Setting.SAMPLE_RATE, "1");
    wearer.set(Setting.REPORTING, "real_time").set(Setting.REPORT_PERIOD, "100").hold(9.5, 10);
    assertThat(wearer.reports).hasSize(10);
  }
}
