package org.inbed.store;

import java.io.File;

/** The driver unpacks SQLite into a temporary folder, which may be on the very disk that failed. */
final class NativeLibrary {
  private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";
  private static final long NEEDED_BYTES = 8 << 20;

  private NativeLibrary() {}

  static void prepare() {
    var memory = new File("/dev/shm");
    if (System.getProperty(FOLDER_PROPERTY) == null
        && !hasRoom(new File(System.getProperty("java.io.tmpdir")))
        && hasRoom(memory)) {
      System.setProperty(FOLDER_PROPERTY, memory.getPath());
    }
  }

  private static boolean hasRoom(File folder) {
    return folder.canWrite() && folder.getUsableSpace() >= NEEDED_BYTES;
  }
}
