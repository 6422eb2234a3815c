package org.inbed.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.station.StationRig.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.inbed.event.AlarmKind;
import org.inbed.operator.OpenAlarm;
import org.inbed.station.Rig;
import org.inbed.store.Admission;
import org.inbed.store.Disk;
import org.inbed.store.LogQuery;
import org.inbed.store.Patient;
import org.inbed.testing.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  @TempDir Path folder;
  Path config;
  Path database;
  Path backup;

  @BeforeEach
  void configure() throws IOException {
    database = folder.resolve("ward.db");
    backup = folder.resolve("night's backup.db");
    config =
        Files.writeString(
            folder.resolve("base.yaml"),
            "{version: 1, ward: w.yaml, keys: k, database: ward.db, radio: {driver: udp}}");
  }

  @Test
  void aRestoreWhileRunningBringsBackPatientsButKeepsOpenAlarmsAndErasures() throws Exception {
    long open;
    try (var rig = new Rig(database)) {
      var admissions = rig.station.admissions();
      long kept = admissions.admit(new Admission("AB", "", 1, 42), "Ada").id();
      long erased = admissions.admit(new Admission("QZX", "Quaxley", 2, 43), "Ada").id();
      assertThat(Cli.run("backup", config, "-o", backup, "--json").json().get("patients").asInt())
          .isEqualTo(2);
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
          .isEqualTo("rw-------");

      admissions.discharge(kept, "Ada");
      admissions.discharge(erased, "Ada");
      admissions.erase(erased, "Ada");
      long id = rig.hear(42, AlarmKind.FALL);
      open = id;
      eventually(() -> assertThat(rig.receipts).contains(id));
      long lastSeq = rig.station.totals().lastSeq();

      assertThat(Cli.run("restore", config, backup).out()).contains("kept its open alarms");
      eventually(() -> assertThat(rig.log(LogQuery.ALL.withText("restored"))).hasSize(1));
      assertThat(rig.log(LogQuery.ALL.withText("restored")).get(0).seq()).isGreaterThan(lastSeq);
      assertThat(rig.store.patients().current()).extracting(Patient::id).containsExactly(kept);
      assertThat(rig.store.stored().eventIds()).contains(id);
      assertThat(Disk.bytesOf(database).contains("Quaxley")).isFalse();
      assertThat(Disk.files(folder, ".replaced-")).isNotEmpty();
    }
    try (var rig = new Rig(database)) {
      assertThat(rig.station.alarms()).extracting(OpenAlarm::id).containsExactly(open);
    }
  }

  @Test
  void aBackupReplacesADamagedDatabaseOfAStoppedBase() throws Exception {
    try (var rig = new Rig(database)) {
      rig.hear(42, AlarmKind.FALL);
    }
    assertThat(Cli.run("backup", config, "-o", backup).status()).isZero();
    assertThat(Cli.run("backup", config, "-o", backup).status()).isZero();
    Disk.scribble(database, 1);
    assertThat(Cli.run("backup", config, "-o", backup).err()).contains("damaged");
    assertThat(Cli.run("restore", config, backup, "--json").json().get("running").asBoolean())
        .isFalse();
    try (var rig = new Rig(database)) {
      assertThat(rig.open(AlarmKind.FALL)).hasSize(1);
      assertThat(rig.store.trouble()).isEmpty();
    }
  }

  @Test
  void mistakenFilesAreRefusedAndNothingIsLost() throws Exception {
    assertRefused(Cli.run("backup", config, "-o", backup), "no such database");
    new Rig(database).close();
    byte[] before = Files.readAllBytes(database);
    assertRefused(Cli.run("backup", config, "-o", database), "is no backup");
    assertRefused(Cli.run("backup", config, "-o", config), "is no backup");
    assertRefused(Cli.run("restore", config, database), "the database itself");
    assertRefused(Cli.run("restore", config, config), "no database");
    assertRefused(Cli.run("restore", config, Files.createFile(folder.resolve("e"))), "empty");
    Cli.run("backup", config, "-o", backup);
    Disk.scribble(backup, 2);
    assertRefused(Cli.run("restore", config, backup), "damaged");
    assertThat(database).hasBinaryContent(before);
    assertThat(Disk.files(folder, ".tmp")).isEmpty();
  }

  private static void assertRefused(Cli run, String words) {
    assertThat(run.err()).contains(words);
    assertThat(run.status()).isEqualTo(2);
  }
}
