package org.inbed.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inbed.station.StationRig.eventually;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.inbed.event.AlarmKind;
import org.inbed.operator.LogEntry.What;
import org.inbed.operator.OpenAlarm;
import org.inbed.operator.Refused;
import org.inbed.store.Admission;
import org.inbed.store.Disk;
import org.inbed.store.LogQuery;
import org.inbed.store.LoggedEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StationTest {
  @TempDir Path folder;
  Rig rig;

  @BeforeEach
  void start() {
    rig = new Rig(folder.resolve("ward.db"));
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @Test
  void theAlarmSoundsAtOnceAndItsReceiptWaitsForTheCommit() throws Exception {
    List<OpenAlarm> pushed = new CopyOnWriteArrayList<>();
    List<LoggedEvent> logged = new CopyOnWriteArrayList<>();
    rig.station.onAlarms(pushed::addAll);
    rig.station.onLog(logged::addAll);
    long id;
    try (var disk = Disk.hang(rig.store)) {
      id = rig.hear(42, AlarmKind.FALL);
      rig.station.submit((root, now) -> {}).join();
      assertThat(pushed).extracting(OpenAlarm::id).containsExactly(id);
      assertThat(rig.receipts).isEmpty();
      assertThat(logged).isEmpty();
    }
    eventually(() -> assertThat(rig.receipts).containsExactly(id));
    assertThat(logged)
        .extracting(LoggedEvent::seq)
        .containsExactly(rig.log(LogQuery.ALL.withAlarmId(id)).get(0).seq());
  }

  @Test
  void stoppingSwitchesTheRadioOffAndCommitsWhatIsLeft() {
    for (int i = 0; i < 20; i++) {
      rig.hear(42, AlarmKind.FALL);
    }
    stop();
    assertThat(rig.radioOn).isFalse();
    assertThatThrownBy(rig.station.submit((root, now) -> {})::join)
        .hasCauseInstanceOf(Station.Busy.class);
    start();
    assertThat(rig.open(AlarmKind.FALL)).hasSize(20);
    assertThat(rig.log(LogQuery.ALL.withWhat(What.RAISED))).hasSize(20);
  }

  @Test
  void aRefusalAndAFaultyListenerHarmNobodyElse() {
    rig.station.onAlarms(
        alarms -> {
          throw new IllegalStateException("a listener's own fault");
        });
    long id = rig.hear(42, AlarmKind.RISING);
    assertThatThrownBy(rig.station.submit((root, now) -> root.dismiss(now, id, "Ada"))::join)
        .hasCauseInstanceOf(Refused.class);
    rig.end(id, "in theatre");
    assertThat(rig.station.alarms()).isEmpty();
    assertThat(rig.station.failure()).isNotDone();
  }

  @Test
  void requestsBeyondTheQueuesLimitAreRefusedAtOnce() {
    var gate = new CompletableFuture<Void>();
    rig.loop.execute(gate::join);
    List<CompletableFuture<Void>> requests =
        Stream.generate(() -> rig.station.submit((root, now) -> {}))
            .limit(RootHost.MAX_WAITING_ACTIONS + 1)
            .toList();
    CompletableFuture<Void> last = requests.get(RootHost.MAX_WAITING_ACTIONS);
    boolean refusedAtOnce = last.isCompletedExceptionally();
    gate.complete(null);
    assertThat(refusedAtOnce).isTrue();
    assertThatThrownBy(last::join).hasCauseInstanceOf(Station.Busy.class);
    requests.get(0).join();
  }

  @Test
  void aRootThatThrowsStopsTheStationAudibly() {
    assertThat(rig.station.responsive()).isTrue();
    rig.hear(42, new byte[0]);
    assertThat(rig.station.failure().join()).isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(rig.station.responsive()).isFalse();
    assertThat(rig.radioOn).isFalse();
  }

  @Test
  void theRootWatchesExactlyTheWearablesThatPatientsWear() {
    Admissions admissions = rig.station.admissions();
    long id = admissions.admit(new Admission("QZX", "Quaxley", 2, 42), "Ada").id();
    assertThat(rig.root.beds).containsEntry(42, 2);
    admissions.update(id, new Admission("QZX", "Quaxley", 1, 43), "Ada");
    assertThat(rig.root.beds).containsEntry(42, -1).containsEntry(43, 1);
    admissions.discharge(id, "Ada");
    assertThat(rig.root.beds).containsEntry(43, -1);
    assertThat(rig.log(LogQuery.ALL.withPatient(id)))
        .hasSize(3)
        .noneMatch(e -> e.entry().detail().matches(".*(QZX|Quaxley).*"));
    assertThatThrownBy(() -> admissions.admit(new Admission("A", "", 3, null), "Ada"))
        .hasMessageContaining("no bed 3");
    assertThatThrownBy(() -> admissions.admit(new Admission("A", "", 1, 1), "Ada"))
        .hasMessageContaining("no wearable 1");
  }

  @Test
  void onlyAWearableThatNobodyWearsCanBeSetAside() {
    Admissions admissions = rig.station.admissions();
    admissions.admit(new Admission("AB", "", 2, 42), "Ada");
    admissions.setAside(43, "Ada");
    assertThatThrownBy(() -> admissions.setAside(42, "Ada")).hasMessageContaining("wears it");
    assertThatThrownBy(() -> admissions.setAside(1, "Ada")).hasMessageContaining("no wearable 1");
    assertThat(rig.root.beds).containsEntry(42, 2).containsEntry(43, -1);
  }

  @Test
  void aWornWearableThatTheRootNeverHeardOfIsWatchedAgain() {
    rig.station.submit((root, now) -> root.assign(now, 42, 0, false, "")).join();
    rig.store.patients().admit(new Admission("AB", "", 2, 42), "");
    rig.station.admissions().superviseWorn(false);
    assertThat(rig.root.beds).containsEntry(42, 2);
  }
}
