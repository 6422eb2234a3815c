package org.inbed.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The disk or the database failed. The message gives the cause and the mend. */
public final class StoreFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  // SQLite's primary result codes.
  private static final int BUSY = 5;
  private static final int READ_ONLY = 8;
  private static final int CORRUPT = 11;
  private static final int FULL = 13;
  private static final int CANNOT_OPEN = 14;
  private static final int NOT_A_DATABASE = 26;

  StoreFault(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  static StoreFault of(SQLException cause) {
    String message =
        switch (code(cause)) {
          case FULL -> "The disk is full. Free some space on it";
          case READ_ONLY, CANNOT_OPEN ->
              "The database cannot be written. Check that its disk is mounted read-write and that"
                  + " its folder belongs to the base station's user";
          case CORRUPT, NOT_A_DATABASE -> "The database is damaged. Restore a backup";
          case BUSY -> "Another program keeps the database locked. Stop that program";
          default -> "The database failed (" + cause.getMessage() + "). Check its disk";
        };
    return new StoreFault(message + ".", cause);
  }

  static boolean isDamage(SQLException cause) {
    return code(cause) == CORRUPT || code(cause) == NOT_A_DATABASE;
  }

  static boolean isFull(SQLException cause) {
    return code(cause) == FULL;
  }

  static SQLException damage(String detail) {
    return new SQLException(detail, null, CORRUPT);
  }

  private static int code(SQLException cause) {
    return cause.getErrorCode() & 0xFF;
  }
}
