package org.inbed.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** What a base station would find at its start. Looking changes no data. */
public record Inspection(boolean exists, List<String> problems) {

  /** Throws {@code BadInput} for a database that is foreign or too new. */
  public static Inspection of(Path database) {
    var files = new DatabaseFiles(database);
    boolean exists = Files.exists(database);
    List<String> problems = new ArrayList<>();
    if (!Files.isWritable(files.folder()) || (exists && !Files.isWritable(database))) {
      problems.add(database + ": this user cannot write here. Check as the base station's user.");
    }
    if (files.lost()) {
      problems.add(database + ": there was a database, and it is gone. Restore a backup.");
    } else if (exists) {
      try (Sql sql = Database.openReader(database)) {
        Schema.versionOf(sql, database);
        sql.verify();
      } catch (SQLException e) {
        problems.add(database + ": " + StoreFault.of(e).getMessage());
      }
    }
    return new Inspection(exists, List.copyOf(problems));
  }
}
