package org.inbed.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.inbed.event.AlarmKind;
import org.inbed.input.BadInput;
import org.inbed.operator.Commit;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;
import org.inbed.operator.NetworkView;
import org.inbed.operator.Refused;
import org.inbed.operator.Stored;
import org.junit.jupiter.api.Test;

class StoreTest extends StoreFixture {
  @Test
  void writesAheadWithFullSyncToAFileThatOnlyItsOwnerReads() throws Exception {
    store
        .database()
        .withWriter(
            sql -> {
              assertThat(sql.first("PRAGMA journal_mode", row -> row.getString(1))).hasValue("wal");
              assertThat(sql.number("PRAGMA synchronous")).isEqualTo(2);
              return assertThat(sql.number("PRAGMA user_version")).isEqualTo(Schema.VERSION);
            });
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aRestartGivesBackTheStateTheEventsAndTheLog() {
    LoggedEvent first = raise(42, 7);
    raise(43, -5);
    clock.step(Duration.ofMinutes(5));
    restart();
    assertThat(store.stored().state()).isEqualTo(STATE);
    assertThat(store.stored().eventIds()).containsExactly(7L, -5L);
    assertThat(store.stored().sinceCommitMillis()).isBetween(300_000L, 360_000L);
    assertThat(store.log().page(LogQuery.ALL.withAlarmId(7), 9)).containsExactly(first);
    assertThat(store.trouble()).isEmpty();
  }

  @Test
  void aClockThatWentBackGivesNoAlarmANegativeAge() {
    raise(42, 1);
    clock.step(Duration.ofDays(-20_000));
    assertThat(store.stored().sinceCommitMillis()).isZero();
  }

  @Test
  void anEntryThatWaitedForTheDiskKeepsItsOwnTime() {
    var commit = new Commit(List.of(LogEntry.of(1_000_000, What.NOTE, 0, "", "")), STATE);
    long time = store.commit(commit, 601_000_000).get(0).timeMillis();
    assertThat(clock.millis() - time).isBetween(600_000L, 660_000L);
  }

  @Test
  void remembersOnlyTheNewestEvents() {
    String many =
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)"
            + " INSERT INTO seen_event SELECT i, i FROM n";
    store.database().write(sql -> sql.update(many, Stored.REMEMBERED_EVENTS));
    raise(42, 777_777);
    List<Long> ids = store.stored().eventIds();
    assertThat(List.of(ids.get(0), ids.get(ids.size() - 1))).containsExactly(2L, 777_777L);
  }

  @Test
  void filtersAndPagesTheLog() {
    LongStream.rangeClosed(1, 5).forEach(id -> raise(id % 2 == 0 ? 42 : 43, id));
    log(entry(What.CLEARED, AlarmKind.RISING, 42, 6, "Ada", "100% '; DROP TABLE log"));
    assertThat(alarmIds(LogQuery.ALL.withDevice(42))).containsExactly(6L, 4L, 2L);
    assertThat(alarmIds(LogQuery.ALL.withDevice(42).withWhat(What.RAISED))).containsExactly(4L, 2L);
    assertThat(alarmIds(LogQuery.ALL.withAlarm(AlarmKind.RISING))).containsExactly(6L);
    assertThat(alarmIds(LogQuery.ALL.withText("0% '; drop"))).containsExactly(6L);
    assertThat(alarmIds(LogQuery.ALL.withText("ada"))).containsExactly(6L);
    assertThat(alarmIds(LogQuery.ALL.withText("1_0"))).isEmpty();
    long seq = store.log().page(LogQuery.ALL, 4).get(3).seq();
    assertThat(alarmIds(LogQuery.ALL.before(seq))).containsExactly(2L, 1L);
    assertThat(alarmIds(LogQuery.ALL.after(seq))).containsExactly(4L, 5L, 6L);
  }

  @Test
  void findsATimeSpanOnBothSidesOfAClockStep() {
    long start = raise(42, 1).timeMillis();
    clock.step(Duration.ofDays(3));
    raise(42, 2);
    clock.step(Duration.ofDays(-3));
    raise(42, 3);
    assertThat(alarmIds(LogQuery.ALL)).containsExactly(3L, 2L, 1L);
    assertThat(alarmIds(LogQuery.ALL.withTime(start, start + 3_600_000))).containsExactly(3L, 1L);
    assertThat(alarmIds(LogQuery.ALL.withTime(0, start))).isEmpty();
  }

  @Test
  void aSlowReadDelaysNoCommit() throws Exception {
    try (var reader = Disk.slowRead(store)) {
      raise(42, 1);
      assertThat(alarmIds(LogQuery.ALL)).containsExactly(1L);
    }
  }

  @Test
  void retentionDeletesOldEntriesAndPatientsButNotWhatDeduplicationNeeds() throws Exception {
    Patient gone = admit("GONE", "Gregorius Gonesworth", 1, 42);
    admit("HERE", "", 2, 43);
    List<LogEntry> old =
        LongStream.rangeClosed(1, 450)
            .mapToObj(id -> entry(What.RAISED, AlarmKind.FALL, 42, id, "", ""))
            .toList();
    store.commit(new Commit(old, STATE), 0);
    store.patients().discharge(gone.id());
    store.settings().setRetention(Duration.ofDays(30));
    clock.step(Duration.ofDays(29));
    assertThat(store.applyRetention()).isZero();
    clock.step(Duration.ofDays(2));
    raise(43, 451);
    assertThat(store.applyRetention()).isEqualTo(450);
    assertThat(alarmIds(LogQuery.ALL)).containsExactly(451L);
    assertThat(store.stored().eventIds()).hasSize(451);
    assertThat(store.patients().discharged(9)).isEmpty();
    assertThat(Disk.bytesOf(file).contains("Gonesworth")).isFalse();
    assertThat(store.patients().current()).hasSize(1);
  }

  @Test
  void entriesWrittenWhileTheClockSaid1970AreNotDeletedEarly() {
    raise(42, 1);
    clock.step(Duration.ofDays(-20_000));
    raise(42, 2);
    assertThat(store.applyRetention()).isZero();
    clock.step(Duration.ofDays(20_000));
    assertThat(store.applyRetention()).isZero();
  }

  @Test
  void historyKeepsEveryRoundForADayAndThenEveryFifteenth() {
    var worn =
        new NetworkView.Wearable(
            42, NetworkView.State.UP, 0L, 3, -61, 2900, 72, false, null, Map.of(), null);
    var network = new NetworkView(20, null, 0, List.of(), List.of(worn), List.of());
    store.database().withWriter(sql -> sql.update("PRAGMA synchronous = OFF"));
    for (int round = 0; round < History.FINE_ROUNDS + 150; round++) {
      store.history().record(network);
    }
    List<NodeSample> samples = store.history().of(42, 0);
    assertThat(samples).hasSize(History.FINE_ROUNDS + 10);
    assertThat(samples.get(0))
        .extracting("up", "parent", "rssiDbm", "batteryMillivolts", "heartRateBpm", "pathEtx")
        .containsExactly(true, 3, -61, 2900, 72, null);

    // A month on, the oldest round that was spared goes too.
    long last = History.ALL_ROUNDS + History.COARSE_STEP - 1;
    store.database().write(sql -> sql.update("INSERT INTO sample_round VALUES (?, 0)", last));
    store.history().record(network);
    assertThat(store.history().of(42, 0)).hasSameSizeAs(samples);
  }

  @Test
  void guardsUserNamesAndTheLastAdministrator() {
    Accounts accounts = store.accounts();
    accounts.add(ADMIN);
    assertThatThrownBy(() -> accounts.add(new User("ADA", UserRole.NURSE, "")))
        .hasMessageContaining("already");
    assertThatThrownBy(() -> accounts.add(new User("a\nb", UserRole.NURSE, "")))
        .isInstanceOf(Refused.class);
    assertThatThrownBy(() -> accounts.remove("ada")).hasMessageContaining("last administrator");
    assertThatThrownBy(() -> accounts.update(new User("Ada", UserRole.NURSE, "")))
        .hasMessageContaining("last administrator");
    accounts.add(new User("Bo", UserRole.ADMINISTRATOR, "x"));
    accounts.remove("ada");
    accounts.addToken(new Token("prometheus", UserRole.VIEWER, "abc", "Bo", 5));
    restart();
    assertThat(store.accounts().users()).extracting(User::name).containsExactly("Bo");
    assertThat(store.accounts().token("abc").orElseThrow().role()).isEqualTo(UserRole.VIEWER);
    store.accounts().removeToken("prometheus");
    assertThat(store.accounts().token("abc")).isEmpty();
  }

  @Test
  void seesAUserThatACommandAddedBesideIt() {
    try (Store command = Store.attach(file)) {
      command.accounts().add(ADMIN);
    }
    store.maintain();
    assertThat(store.accounts().user("ada")).hasValue(ADMIN);
  }

  @Test
  void refusesASecondBaseStationANewerDatabaseAndAForeignOne() throws Exception {
    assertThatThrownBy(() -> Store.open(file)).hasMessageContaining("already runs");
    store.database().write(sql -> sql.update("PRAGMA user_version = 99"));
    store.close();
    assertThatThrownBy(() -> Store.open(file))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("newer release");

    Path other = folder.resolve("other.db");
    try (Sql sql = Sql.writing(other)) {
      sql.update("CREATE TABLE theirs (x)");
    }
    byte[] before = Files.readAllBytes(other);
    assertThatThrownBy(() -> Store.open(other)).hasMessageContaining("another program's");
    assertThat(other).hasBinaryContent(before);
  }
}
