package org.inbed.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds plain values from the parser's events, within limits and without guessing any type. */
final class YamlTree {
  static final int MAX_DEPTH = 32;

  /** Counted with every alias written out, which is what stops an alias bomb. */
  static final int MAX_VALUES = 1_000_000;

  /** No reader takes more in one list or map, so the rest need not be parsed. */
  static final int MAX_ITEMS = 50_000;

  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  sealed interface Value {
    int line();
  }

  /** A key that is missing, or has nothing after it. */
  record Absent(int line) implements Value {}

  record Scalar(int line, String text) implements Value {}

  record Sequence(int line, List<Value> items) implements Value {}

  record Mapping(int line, Map<String, Entry> entries) implements Value {}

  record Entry(int keyLine, Value value) {}

  private record Anchored(Value value, int size) {}

  private final YamlFaults faults;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;

  private YamlTree(String text, YamlFaults faults) {
    this.faults = faults;
    var settings =
        LoadSettings.builder().setCodePointLimit(YamlNode.MAX_BYTES).setBufferSize(1 << 16).build();
    events = new Parse(settings).parseString(text).iterator();
  }

  static Value parse(String text, YamlFaults faults) {
    try {
      return new YamlTree(text, faults).document();
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
      int from = e.getContextMark().map(Mark::getLine).orElse(line - 1) + 1;
      String problem = String.valueOf(e.getProblem()).lines().findFirst().orElse("");
      throw faults.fatal(
          line,
          "this is not valid YAML: "
              + problem
              + (from == line ? "" : ", in what begins on line " + from),
          problem.contains("TAB")
              ? "Indent with spaces, not tabs"
              : "Check the indentation and the brackets, and quote text that holds : # , [ or {");
    } catch (ReaderException e) {
      int end = text.indexOf(e.getCodePoint());
      int line = (int) text.chars().limit(Math.max(0, end)).filter(c -> c == '\n').count() + 1;
      throw faults.fatal(line, "a control character is in the text", "Remove it");
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw faults.fatal(1, "this is not valid YAML: " + e.getMessage(), "Check the file");
    }
  }

  private Value document() {
    Value root = new Absent(1);
    while (events.hasNext()) {
      if (events.next().getEventId() == Event.ID.DocumentStart) {
        Value next = value(events.next(), 0);
        if (root instanceof Absent) {
          root = next;
        } else if (!(next instanceof Absent)) {
          throw faults.fatal(next.line(), "a second document begins", "Remove the '---' above");
        }
      }
    }
    return root;
  }

  private Value value(Event event, int depth) {
    int line = lineOf(event);
    if (depth > MAX_DEPTH) {
      throw faults.fatal(line, "nested more than " + MAX_DEPTH + " deep", "Check the brackets");
    }
    if (event instanceof AliasEvent alias) {
      String name = alias.getAlias().getValue();
      Anchored anchored = anchors.get(name);
      if (anchored == null) {
        throw faults.fatal(
            line,
            "the alias " + Names.quote(name) + " names no finished anchor above it",
            "Define it first with &, or quote text that begins with *");
      }
      count(anchored.size(), line);
      return anchored.value();
    }
    int before = values;
    count(1, line);
    Value value;
    if (event instanceof ScalarEvent scalar) {
      boolean absent = scalar.isPlain() && NULLS.contains(scalar.getValue());
      value = absent ? new Absent(line) : new Scalar(line, scalar.getValue());
    } else {
      value =
          event.getEventId() == Event.ID.SequenceStart
              ? sequence(line, depth)
              : mapping(line, depth);
    }
    var anchored = new Anchored(value, values - before);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    return value;
  }

  private Sequence sequence(int line, int depth) {
    List<Value> items = new ArrayList<>(2);
    for (Event e = events.next(); e.getEventId() != Event.ID.SequenceEnd; e = events.next()) {
      items.add(value(e, depth + 1));
      checkItems(items.size(), line);
    }
    return new Sequence(line, items);
  }

  private Mapping mapping(int line, int depth) {
    Map<String, Entry> entries = new LinkedHashMap<>(4);
    for (Event e = events.next(); e.getEventId() != Event.ID.MappingEnd; e = events.next()) {
      if (!(value(e, depth + 1) instanceof Scalar key)) {
        throw faults.fatal(lineOf(e), "a key must be a word", "Write it as 'key: value'");
      }
      Entry first =
          entries.putIfAbsent(key.text(), new Entry(key.line(), value(events.next(), depth + 1)));
      checkItems(entries.size(), line);
      if (first != null) {
        faults.add(
            key.line(),
            "the key " + Names.quote(key.text()) + " is already on line " + first.keyLine(),
            "Keep one of the two");
      }
    }
    Entry merge = entries.get("<<");
    if (merge != null && merge.value() instanceof Mapping defaults) {
      entries.remove("<<");
      defaults.entries().forEach(entries::putIfAbsent);
    }
    return new Mapping(line, entries);
  }

  private void checkItems(int items, int line) {
    if (items > MAX_ITEMS) {
      throw faults.fatal(
          line,
          "what begins here has too many items",
          "Use at most " + MAX_ITEMS + ", or split the file");
    }
  }

  private void count(int more, int line) {
    values += more;
    if (values > MAX_VALUES) {
      throw faults.fatal(
          line,
          "the file holds more than " + MAX_VALUES + " values, counting what its aliases repeat",
          "Remove the aliases, or split the file");
    }
  }

  private static int lineOf(Event event) {
    return event.getStartMark().map(Mark::getLine).orElse(0) + 1;
  }
}
