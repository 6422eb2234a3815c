package org.inbed.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Puts a failed read or write into words; the JDK's own message is often just the path. */
final class FileFaults {
  private FileFaults() {}

  static String describe(IOException fault) {
    String detail = fault.getMessage();
    if (fault instanceof NoSuchFileException) {
      return detail + ": no such file or folder. Check the path, and create the folder first.";
    }
    if (fault instanceof AccessDeniedException) {
      return detail + ": permission denied. Check its owner and mode, or choose another path.";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return detail + ": something of that name is in the way. Move it, or choose another path.";
    }
    return detail + ". Check the path and the free space on its disk.";
  }
}
