package org.inbed.store;

import java.sql.SQLException;

/** A small table held in memory, so that reading it neither blocks nor fails with the disk. */
final class Mirror<T> {
  private final Database database;
  private final Sql.Work<T> loader;
  private volatile T value;

  Mirror(Database database, T empty, Sql.Work<T> loader) {
    this.database = database;
    this.value = empty;
    this.loader = loader;
  }

  T get() {
    return value;
  }

  void load(Sql sql) throws SQLException {
    value = loader.apply(sql);
  }

  /** Changes the table in one transaction, and shows the change once it is on disk. */
  <R> R change(Sql.Work<R> work) {
    return database.withWriter(
        sql -> {
          R result = database.transact(sql, work);
          load(sql);
          return result;
        });
  }
}
