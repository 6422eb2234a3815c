package org.inbed.store;

import java.nio.file.Path;
import java.util.List;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.operator.Commit;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

abstract class StoreFixture {
  static final byte[] STATE = {1, 2, 3};
  static final User ADMIN = new User("Ada", UserRole.ADMINISTRATOR, "hash");

  @TempDir Path folder;
  final WallClock clock = new WallClock();
  Path file;
  Store store;

  @BeforeEach
  void open() {
    file = folder.resolve("ward 3?.db");
    store = Store.open(file, clock);
  }

  @AfterEach
  void close() {
    store.close();
  }

  void restart() {
    close();
    open();
  }

  static LogEntry entry(What what, AlarmKind kind, int device, long id, String by, String detail) {
    long eventId = what == What.RAISED ? id : 0;
    return new LogEntry(0, what, kind, device, id, eventId, Priority.HIGH, 3, -70, 40, by, detail);
  }

  LoggedEvent log(LogEntry entry) {
    return store.commit(new Commit(List.of(entry), STATE), 0).get(0);
  }

  LoggedEvent raise(int device, long id) {
    return log(entry(What.RAISED, AlarmKind.FALL, device, id, "", ""));
  }

  Patient admit(String abbreviation, String name, int bed, Integer wearable) {
    return store.patients().admit(new Admission(abbreviation, name, bed, wearable), "Bed " + bed);
  }

  List<Long> alarmIds(LogQuery query) {
    return store.log().page(query, 1000).stream().map(e -> e.entry().alarmId()).toList();
  }
}
