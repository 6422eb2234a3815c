package org.inbed.store;

import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DamageTest extends StoreFixture {
  @BeforeEach
  void aWardInUse() {
    store.accounts().add(ADMIN);
    admit("AB", "", 1, 42);
    raise(42, 1);
  }

  @Test
  void aDamagedFileIsKeptByteForByteAndTheAlarmLastsUntilItIsMovedAway() throws Exception {
    store.close();
    Disk.scribble(file, 1);
    byte[] damaged = Files.readAllBytes(file);
    open();
    raise(42, 2);
    restart();
    Path kept = Disk.files(folder, ".damaged-").get(0);
    assertThat(kept).hasBinaryContent(damaged);
    assertThat(store.trouble().orElseThrow()).contains("damaged", kept.getFileName().toString());
    assertThat(alarmIds(LogQuery.ALL)).containsExactly(2L);
    Files.move(kept, folder.resolve("for-the-auditor"));
    assertThat(store.trouble()).isEmpty();
  }

  @Test
  void aDeletedDatabaseDoesNotPassForAFirstStart() throws Exception {
    store.close();
    Files.delete(file);
    open();
    assertThat(store.trouble().orElseThrow()).contains("missing");
  }

  @Test
  void anEmptiedDatabaseDoesNotPassForAFirstStart() throws Exception {
    store.close();
    Files.write(file, new byte[0]);
    open();
    assertThat(store.trouble().orElseThrow()).contains("missing");
  }

  @Test
  void aDatabaseDeletedWhileRunningTakesNoMoreAlarmsWithIt() throws Exception {
    Files.delete(file);
    assertThat(raise(42, 2).seq()).isEqualTo(2);
    restart();
    assertThat(alarmIds(LogQuery.ALL)).contains(2L);
    assertThat(store.trouble()).isPresent();
  }

  @Test
  void aFileCutShortStillGivesUpItsUsersAndItsOpenAlarms() throws Exception {
    long lastPage = Disk.pageOf(store, "sample");
    store.close();
    try (FileChannel channel = FileChannel.open(file, WRITE)) {
      channel.truncate((lastPage - 1) * 4096);
    }
    open();
    assertThat(store.trouble()).isPresent();
    assertThat(store.accounts().users()).containsExactly(ADMIN);
    assertThat(store.stored().state()).isEqualTo(STATE);
  }

  @Test
  void aCommitThatRunsIntoDamageLandsInTheSalvagedDatabase() {
    long page = Disk.pageOf(store, "log");
    Disk.meddle(store, () -> Disk.scribble(file, page));
    assertThat(raise(42, 2).abbreviation()).isEqualTo("AB");
    assertThat(store.accounts().users()).containsExactly(ADMIN);
    assertThat(store.stored().eventIds()).containsExactly(1L, 2L);
    assertThat(store.trouble()).isPresent();
  }

  @Test
  void theDailyCheckFindsDamageThatNoAlarmHasMet() {
    store.verify();
    long page = Disk.pageOf(store, "sample");
    Disk.meddle(store, () -> Disk.scribble(file, page));
    assertThatThrownBy(store::verify).hasMessageContaining("damaged");
    store.maintain();
    store.verify();
    assertThat(alarmIds(LogQuery.ALL)).containsExactly(1L);
    assertThat(store.trouble()).isPresent();
  }
}
