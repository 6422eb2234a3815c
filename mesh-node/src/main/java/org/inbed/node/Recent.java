package org.inbed.node;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table of stated size. When it is full, the entry that was used longest ago gives way. */
public final class Recent<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final int capacity;

  public Recent(int capacity) {
    this.capacity = capacity;
  }

  public @Nullable V get(K key) {
    return entries.get(key);
  }

  /** Returns whether the key is new. */
  public boolean put(K key, V value) {
    boolean added = entries.put(key, value) == null;
    if (entries.size() > capacity) {
      entries.remove(entries.keySet().iterator().next());
    }
    return added;
  }

  public void remove(K key) {
    entries.remove(key);
  }

  /** A live view, least recently used first. */
  public Collection<V> values() {
    return entries.values();
  }

  public Usage usage(String name) {
    return new Usage(name, entries.size(), capacity);
  }
}
