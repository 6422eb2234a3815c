package org.inbed.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inbed.station.Rig.eventually;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.inbed.event.AlarmKind;
import org.inbed.operator.LogEntry.What;
import org.inbed.operator.OpenAlarm;
import org.inbed.store.Admission;
import org.inbed.store.Disk;
import org.inbed.store.LogQuery;
import org.inbed.store.LoggedEvent;
import org.inbed.store.StoreFault;
import org.inbed.store.User;
import org.inbed.store.UserRole;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskAndClockFailuresTest {
  @TempDir Path folder;
  Path database;
  long earlier;

  @BeforeEach
  void aWardWithAUserAPatientAndAnOpenAlarm() {
    database = folder.resolve("ward.db");
    try (var rig = new Rig(database)) {
      rig.store.accounts().add(new User("Ada", UserRole.NURSE, "hash"));
      rig.station.admissions().admit(new Admission("AB", "", 1, 42), "Ada");
      earlier = rig.hear(43, AlarmKind.RISING);
    }
  }

  @Test
  void theDiskFillsUpAndAlarmsStillSoundBesideADiskAlarm() {
    try (var rig = new Rig(database)) {
      Disk.fill(rig.store);
      long id = rig.hear(42, AlarmKind.FALL);
      rig.expectAlarm(AlarmKind.BASE_DISK, "disk is full");
      expectNoReceiptAndAWorkingWard(rig);
      Disk.free(rig.store);
      expectRecovery(rig, id);
    }
  }

  @Test
  void theBaseStartsOnAReadOnlyDiskWithItsAlarmsUsersAndPatients() throws Exception {
    Disk.setReadOnly(database, true);
    try (var rig = new Rig(database)) {
      rig.expectAlarm(AlarmKind.BASE_DISK, "cannot be written");
      long id = rig.hear(42, AlarmKind.FALL);
      expectNoReceiptAndAWorkingWard(rig);
      assertThatThrownBy(() -> rig.station.admissions().admit(new Admission("C", "", 2, 43), ""))
          .isInstanceOf(StoreFault.class);
      assertThat(rig.store.patients().current()).hasSize(1);
      Disk.setReadOnly(database, false);
      expectRecovery(rig, id);
    }
  }

  @Test
  void theDiskHangsAndAlarmsStillSoundBesideADiskAlarm() throws Exception {
    try (var rig = new Rig(database)) {
      long id;
      try (var disk = Disk.hang(rig.store)) {
        id = rig.hear(42, AlarmKind.FALL);
        rig.expectAlarm(AlarmKind.BASE_DISK, "does not answer");
        expectNoReceiptAndAWorkingWard(rig);
      }
      expectRecovery(rig, id);
    }
  }

  @Test
  void theDatabaseIsDamagedAndTheBaseNeverStartsSilentlyEmpty() throws Exception {
    Disk.scribble(database, 1);
    try (var rig = new Rig(database)) {
      rig.expectAlarm(AlarmKind.BASE_DISK, "damaged");
      long id = rig.hear(42, AlarmKind.FALL);
      eventually(() -> assertThat(rig.receipts).containsExactly(id));
      assertThat(Disk.files(folder, ".damaged-")).hasSize(1);
    }
  }

  @Test
  void theWallClockStepsThreeDaysForwardThenAnHourBackAndTheLogStaysInOrder() {
    try (var rig = new Rig(database)) {
      for (Duration step : List.of(Duration.ofDays(3), Duration.ofHours(-1))) {
        rig.clock.step(step);
        String words = step.isNegative() ? "stepped 1h back" : "stepped 3d forward";
        eventually(() -> assertThat(rig.log(LogQuery.ALL.withText(words))).hasSize(1));
        long id = rig.hear(42, AlarmKind.FALL);
        eventually(() -> assertThat(rig.receipts).contains(id));
        assertThat(rig.station.responsive()).isTrue();
      }
      List<LoggedEvent> raised = rig.log(LogQuery.ALL.withWhat(What.RAISED));
      assertThat(raised).extracting(e -> e.entry().alarmId()).hasSize(3).isSorted();
      assertThat(raised.get(2).timeMillis()).isLessThan(raised.get(1).timeMillis());
      assertThat(rig.station.alarms()).noneMatch(alarm -> alarm.kind().technical());
    }
  }

  @Test
  void aClockThatHasJustSteppedIsNotTrustedToDeleteAnything() {
    long day = WallClockWatch.PROBATION.toMillis();
    var watch = new WallClockWatch(1000, 0, 60_000);
    assertThat(watch.look(3000, 1900)).isEmpty();
    assertThat(watch.trusted(1900)).isTrue();
    assertThat(watch.look(400 * day + 3100, 2000)).hasValue(Duration.ofDays(400));
    assertThat(watch.trusted(day)).isFalse();
    assertThat(watch.trusted(day + 2000)).isTrue();
    assertThat(new WallClockWatch(0, 0, 400 * day).trusted(0)).isFalse();
  }

  private void expectNoReceiptAndAWorkingWard(Rig rig) {
    assertThat(rig.receipts).isEmpty();
    assertThat(rig.open(AlarmKind.FALL)).hasSize(1);
    assertThat(rig.open(AlarmKind.RISING)).extracting(OpenAlarm::id).containsExactly(earlier);
    assertThat(rig.store.accounts().user("Ada")).isPresent();
    assertThat(rig.store.patients().wearing(42)).isPresent();
    assertThat(rig.station.responsive()).isTrue();
  }

  private static void expectRecovery(Rig rig, long id) {
    eventually(() -> assertThat(rig.receipts).containsExactly(id));
    eventually(() -> assertThat(rig.open(AlarmKind.BASE_DISK)).isEmpty());
    assertThat(rig.log(LogQuery.ALL.withAlarmId(id))).hasSize(1);
  }
}
