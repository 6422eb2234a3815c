package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.inbed.sim.run.RunResult;
import org.inbed.testing.Needs;
import org.inbed.ward.WardFile;

/** The four events of the INBED paper's Figure 10, and a relay that fails. */
class SmallWardTest {
  @EachSeed
  void theScriptedNightGivesItsTimeline(long seed) {
    var ward = Rehearsal.fromStart(seed, WardFile.read(Needs.shared("wards/small.yaml"))).pass(600);
    List<RunResult.Moment> timeline = RunResult.of("", seed, ward.network(), id -> id).timeline();

    assertThat(timeline).as(ward.story()).hasSize(9);
    expect(timeline.get(0), 60, 61, "raised restlessness 42 at 3");
    expect(timeline.get(1), 70, 71, "raised rising 43 at 3");
    expect(timeline.get(2), 109, 120, "cleared rising 43");
    expect(timeline.get(3), 125, 126, "suppressed rising 43 at 3");
    expect(timeline.get(4), 240, 241, "raised fall 44 at 3");
    expect(timeline.get(5), 325, 337, "raised risk_area 45 at 4");
    expect(timeline.get(6), 401, 403, "raised rising 43 at 3");
    expect(timeline.get(7), 403, 430, "raised relay_down 1");
    expect(timeline.get(8), 520, 535, "cleared relay_down 1");
    ward.expectEachAlarmOnce();
  }

  private static void expect(RunResult.Moment moment, double from, double to, String words) {
    String relay = moment.firstRelay() == null ? "" : " at " + moment.firstRelay();
    assertThat(moment.what() + " " + moment.alarm() + " " + moment.device() + relay)
        .isEqualTo(words);
    assertThat(moment.seconds()).as(words).isBetween(from, to);
  }
}
