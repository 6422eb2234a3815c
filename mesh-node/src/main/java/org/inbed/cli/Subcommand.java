package org.inbed.cli;

import java.util.concurrent.Callable;

/**
 * A picocli command that a module adds to {@code inbed}, marked with {@code @AutoService}. It
 * returns an exit status, and throws {@link org.inbed.input.BadInput} for a user's mistake.
 */
public interface Subcommand extends Callable<Integer> {
  int DONE = 0;
  int CHECK_FAILED = 1;
  int BAD_INPUT = 2;
}
