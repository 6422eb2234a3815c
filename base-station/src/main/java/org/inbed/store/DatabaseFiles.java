package org.inbed.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The database and the files beside it, which share its name. */
record DatabaseFiles(Path database) {
  private static final Logger LOG = LoggerFactory.getLogger(DatabaseFiles.class);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss").withZone(ZoneOffset.UTC);
  private static final List<String> COMPANIONS = List.of("-wal", "-shm", "-journal");

  DatabaseFiles {
    database = database.toAbsolutePath();
  }

  Path wal() {
    return beside("-wal");
  }

  /** Locked by the running base station. */
  Path lock() {
    return beside(".lock");
  }

  /** A checked backup that waits to become the database. */
  Path staged() {
    return beside(".restore");
  }

  Path beside(String suffix) {
    return database.resolveSibling(database.getFileName() + suffix);
  }

  Path folder() {
    return database.resolveSibling(".").normalize();
  }

  /** Leaves word that there has been a database, so that its loss cannot pass for a first start. */
  void markUsed() {
    try {
      if (!Files.exists(beside(".used"))) {
        createPrivate(beside(".used"));
      }
    } catch (IOException e) {
      LOG.debug("cannot mark the database as used", e);
    }
  }

  boolean lost() {
    return database.toFile().length() == 0 && Files.exists(beside(".used"));
  }

  /** What the file system knows the file by; null if it is gone. */
  @Nullable Object identity() {
    try {
      return Files.readAttributes(database, BasicFileAttributes.class).fileKey();
    } catch (IOException gone) {
      return null;
    }
  }

  /** If this fails, so does opening it, and SQLite then names the cause. */
  void tryCreate() {
    try {
      createPrivate(database);
    } catch (IOException e) {
      LOG.debug("cannot create the database", e);
    }
  }

  /** For the folder's owner alone, also when an administrator runs a command as root. */
  static void createPrivate(Path file) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(file);
      return;
    }
    Files.createFile(
        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    if (Files.getOwner(file).getName().equals("root")) {
      Files.setOwner(file, Files.getOwner(file.resolveSibling(".")));
    }
  }

  /** Renames the database to {@code NAME.why-TIME}. A missing one leaves an empty file there. */
  Path setAside(String why, Instant now) throws IOException {
    String suffix = "." + why + "-" + STAMP.format(now);
    Path kept = beside(suffix);
    for (int n = 2; Files.exists(kept); n++) {
      kept = beside(suffix + "." + n);
    }
    if (Files.exists(database)) {
      Files.move(database, kept, ATOMIC_MOVE);
    } else {
      createPrivate(kept);
    }
    for (String companion : COMPANIONS) {
      if (Files.exists(beside(companion))) {
        Files.move(beside(companion), new DatabaseFiles(kept).beside(companion), ATOMIC_MOVE);
      }
    }
    return kept;
  }

  /** Makes {@code draft} the database, in a way that survives a power cut. */
  void adopt(Path draft) throws IOException {
    try (FileChannel content = FileChannel.open(draft, READ)) {
      content.force(true);
    }
    Files.move(draft, database, ATOMIC_MOVE);
    try (FileChannel folder = FileChannel.open(folder(), READ)) {
      folder.force(true);
    }
  }

  void delete() throws IOException {
    Files.deleteIfExists(database);
    for (String companion : COMPANIONS) {
      Files.deleteIfExists(beside(companion));
    }
  }

  /** A damaged database that was set aside, and that nobody has yet moved away. */
  Optional<Path> keptDamaged() {
    String prefix = database.getFileName() + ".damaged-";
    try (Stream<Path> all = Files.list(folder())) {
      return all.filter(file -> file.getFileName().toString().startsWith(prefix))
          .filter(file -> COMPANIONS.stream().noneMatch(file.toString()::endsWith))
          .max(Path::compareTo);
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}
