package org.inbed.input;

import com.google.common.collect.Lists;
import java.util.List;

/** A column that a {@link CsvTable} looks for. Case, spacing and punctuation do not matter. */
public final class Column {
  private final List<String> names;
  private final List<String> folded;
  private final boolean required;

  private Column(boolean required, String name, String[] aliases) {
    this.required = required;
    names = List.copyOf(Lists.asList(name, aliases));
    folded = names.stream().map(Names::fold).toList();
  }

  public static Column required(String name, String... aliases) {
    return new Column(true, name, aliases);
  }

  public static Column optional(String name, String... aliases) {
    return new Column(false, name, aliases);
  }

  public String name() {
    return names.get(0);
  }

  boolean isRequired() {
    return required;
  }

  /** The place in a folded header of the first of its names that is there, or -1. */
  int indexIn(List<String> foldedHeader) {
    return folded.stream()
        .mapToInt(foldedHeader::indexOf)
        .filter(i -> i >= 0)
        .findFirst()
        .orElse(-1);
  }
}
