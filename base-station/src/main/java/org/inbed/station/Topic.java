package org.inbed.station;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listeners, none of which can harm the publisher or the others by throwing. */
final class Topic<T> {
  private static final Logger LOG = LoggerFactory.getLogger(Topic.class);

  private final List<Consumer<T>> listeners = new CopyOnWriteArrayList<>();

  Subscription subscribe(Consumer<T> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  void publish(T value) {
    for (Consumer<T> listener : listeners) {
      try {
        listener.accept(value);
      } catch (RuntimeException e) {
        LOG.error("a listener failed", e);
      }
    }
  }
}
