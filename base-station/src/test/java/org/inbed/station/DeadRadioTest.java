package org.inbed.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.station.StationRig.eventually;

import java.nio.file.Path;
import java.time.Duration;
import org.inbed.event.AlarmKind;
import org.inbed.operator.LogEntry.What;
import org.inbed.store.LogQuery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeadRadioTest {
  @Test
  void aRadioThatHearsNothingRaisesOneAlarmAndIsResetUntilItWorks(@TempDir Path folder) {
    try (var rig = new LiveWard(folder.resolve("ward.db"), Duration.ofSeconds(20))) {
      rig.detect(AlarmKind.FALL);

      eventually(
          () ->
              assertThat(rig.log(LogQuery.ALL.withAlarm(AlarmKind.BASE_RADIO)))
                  .extracting(event -> event.entry().what())
                  .containsExactly(What.RAISED, What.CLEARED));
    }
  }
}
