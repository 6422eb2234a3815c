package org.inbed.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/** Writes a file so that a crash or a full disk leaves the old content or the new, never a part. */
public final class AtomicFile {
  private AtomicFile() {}

  public static void write(Path file, String text) {
    write(file, text.getBytes(UTF_8));
  }

  /** A file that is replaced keeps its mode. */
  public static void write(Path file, byte[] content) {
    write(file, content, false);
  }

  /** For keys: only the owner can ever read the file. */
  public static void writePrivate(Path file, byte[] content) {
    write(file, content, true);
  }

  /** Lets a command refuse a bad output path before it does long work. */
  public static void checkWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw BadInput.in(file, "this is a folder", "Name a file");
    }
    if (!Files.isDirectory(folder)) {
      throw BadInput.in(file, "its folder does not exist", "Create the folder first");
    }
    if (!Files.isWritable(Files.exists(file) && !Files.isRegularFile(file) ? file : folder)) {
      throw new UncheckedIOException(new AccessDeniedException(file.toString()));
    }
  }

  private static void write(Path file, byte[] content, boolean secret) {
    checkWritable(file);
    try {
      if (!Files.exists(file)) {
        replace(file.toAbsolutePath(), content, secret);
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), content, secret);
      } else {
        Files.write(file, content); // A pipe or a device must not be replaced.
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void replace(Path file, byte[] content, boolean secret) throws IOException {
    Path draft = file.resolveSibling(".inbed-" + UUID.randomUUID() + ".tmp");
    boolean posix = file.getFileSystem().supportedFileAttributeViews().contains("posix");
    FileAttribute<?>[] mode = {};
    if (posix && (secret || Files.exists(file))) {
      Set<PosixFilePermission> permissions =
          secret
              ? PosixFilePermissions.fromString("rw-------")
              : Files.getPosixFilePermissions(file);
      mode = new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions)};
    }
    try {
      try (FileChannel channel = FileChannel.open(draft, Set.of(CREATE_NEW, WRITE), mode)) {
        for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
          channel.write(rest);
        }
        channel.force(true);
      }
      Files.move(draft, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    if (posix) {
      // The rename itself survives a power cut only once the folder is on disk.
      try (FileChannel folder = FileChannel.open(file.resolveSibling("."), READ)) {
        folder.force(true);
      }
    }
  }
}
