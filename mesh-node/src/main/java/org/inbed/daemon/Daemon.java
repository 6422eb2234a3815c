package org.inbed.daemon;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.inbed.input.BadInput;

/** A running node or base station, as {@link Service} sees it. Calls come from other threads. */
public interface Daemon extends AutoCloseable {
  /** False while its event loop hangs or has failed. It must not wait for that loop. */
  boolean responsive();

  /** Completes with an exit status when it cannot go on, or wants a restart. */
  CompletableFuture<Integer> ended();

  Status status();

  /** Takes the words of {@code inbed inject}, and says what it did. */
  default String inject(List<String> words) {
    throw BadInput.in("inject", "a base station takes no events", "Name a node's config");
  }

  /** Switches the radio off and stores what must be kept, and waits for both. */
  @Override
  void close();

  /**
   * What {@code inbed status} prints.
   *
   * @param facts in order, by snake_case name: numbers, booleans, text, and lists and maps of them
   * @param problems each with its cause and its mend; none when all is well
   */
  record Status(Map<String, ?> facts, List<String> problems) {}
}
