package org.inbed.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inbed.station.StationRig.eventually;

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
    try (var rig = new LiveWard(database)) {
      rig.store.accounts().add(new User("Ada", UserRole.NURSE, "hash"));
      rig.station.admissions().admit(new Admission("AB", "", 1, 42), "Ada");
      earlier = rig.detect(AlarmKind.RISING);
    }
  }

  @Test
  void theDiskFillsUpAndAlarmsStillSoundBesideADiskAlarm() {
    try (var rig = new LiveWard(database)) {
      Disk.fill(rig.store);
      long id = rig.detect(AlarmKind.FALL);
      rig.expectAlarm(AlarmKind.BASE_DISK, "disk is full");
      expectNoReceiptAndAWorkingWard(rig);
      Disk.free(rig.store);
      expectRecovery(rig, id);
    }
  }

  @Test
  void theBaseStartsOnAReadOnlyDiskWithItsAlarmsUsersAndPatients() throws Exception {
    Disk.setReadOnly(database, true);
    try (var rig = new LiveWard(database)) {
      rig.expectAlarm(AlarmKind.BASE_DISK, "cannot be written");
      long id = rig.detect(AlarmKind.FALL);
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
    try (var rig = new LiveWard(database)) {
      long id;
      try (var disk = Disk.hang(rig.store)) {
        id = rig.detect(AlarmKind.FALL);
        rig.expectAlarm(AlarmKind.BASE_DISK, "does not answer");
        expectNoReceiptAndAWorkingWard(rig);
      }
      expectRecovery(rig, id);
    }
  }

  @Test
  void theDatabaseIsDamagedAndTheBaseNeverStartsSilentlyEmpty() throws Exception {
    Disk.scribble(database, 1);
    try (var rig = new LiveWard(database)) {
      rig.expectAlarm(AlarmKind.BASE_DISK, "damaged");
      rig.detect(AlarmKind.FALL);
      eventually(() -> assertThat(rig.alarmsWithoutReceipt()).isZero());
      assertThat(Disk.files(folder, ".damaged-")).hasSize(1);
    }
  }

  @Test
  void theWallClockStepsThreeDaysForwardThenAnHourBackAndTheLogStaysInOrder() {
    try (var rig = new LiveWard(database)) {
      rig.end(earlier, "attended");
      step(rig, Duration.ofDays(3), "stepped 3d forward");
      long id = rig.detect(AlarmKind.RISING);
      step(rig, Duration.ofHours(-1), "stepped 1h back");
      LogQuery alarm = LogQuery.ALL.withAlarmId(id);
      eventually(() -> assertThat(rig.log(alarm.withWhat(What.ESCALATED))).isNotEmpty());

      List<LoggedEvent> life = rig.log(alarm);
      assertThat(life).extracting(e -> e.entry().what()).startsWith(What.RAISED, What.ESCALATED);
      assertThat(rig.open(AlarmKind.RISING).get(0).ageMillis()).isBetween(0L, 600_000L);
      rig.end(id, "attended");
      eventually(
          () -> assertThat(rig.log(alarm)).last().matches(e -> e.entry().what() == What.CLEARED));
      assertThat(rig.log(alarm)).last().matches(e -> e.timeMillis() < life.get(0).timeMillis());
      assertThat(rig.station.alarms()).noneMatch(open -> open.device() == 42 || open.device() == 0);
    }
  }

  private static void step(LiveWard rig, Duration by, String logged) {
    rig.clock.step(by);
    eventually(() -> assertThat(rig.log(LogQuery.ALL.withText(logged))).hasSize(1));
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

  private void expectNoReceiptAndAWorkingWard(LiveWard rig) {
    assertThat(rig.alarmsWithoutReceipt()).isOne();
    assertThat(rig.open(AlarmKind.FALL)).hasSize(1);
    assertThat(rig.open(AlarmKind.RISING)).extracting(OpenAlarm::id).containsExactly(earlier);
    assertThat(rig.store.accounts().user("Ada")).isPresent();
    assertThat(rig.store.patients().wearing(42)).isPresent();
    assertThat(rig.station.responsive()).isTrue();
    rig.station.note("Ada", "signed in meanwhile");
  }

  private static void expectRecovery(LiveWard rig, long id) {
    eventually(() -> assertThat(rig.alarmsWithoutReceipt()).isZero());
    eventually(() -> assertThat(rig.open(AlarmKind.BASE_DISK)).isEmpty());
    eventually(() -> assertThat(rig.log(LogQuery.ALL.withText("meanwhile"))).hasSize(1));
    assertThat(rig.log(LogQuery.ALL.withAlarmId(id).withWhat(What.RAISED))).hasSize(1);
  }
}
