package org.inbed.input;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.inbed.input.YamlTree.Absent;
import org.inbed.input.YamlTree.Mapping;
import org.inbed.input.YamlTree.Scalar;
import org.inbed.input.YamlTree.Sequence;
import org.inbed.input.YamlTree.Value;
import org.jspecify.annotations.Nullable;

/**
 * A place in a YAML file, which may be absent. A scalar stays text until it is asked for as a type,
 * so {@code 0101} and {@code No} can be names.
 *
 * <p>Getters never throw. They note the fault and return a stand-in, and {@link #read} reports all
 * faults together once the reader has finished. A getter without a fallback requires its value. A
 * key that the reader never asked for is reported as unknown.
 *
 * <pre>{@code
 * YamlNode.read(file, root -> new Config(root.get("id").integer(1, 65000), root.get("name").text("")))
 * }</pre>
 */
public final class YamlNode {
  public static final int MAX_BYTES = 8 << 20;

  private static final Pattern FENCE = Pattern.compile("^```\\w*$", Pattern.MULTILINE);

  private final YamlFaults faults;
  private final @Nullable YamlNode parent;
  private final String step;
  private final Value value;
  private boolean faulty;

  private YamlNode(YamlFaults faults, @Nullable YamlNode parent, String step, Value value) {
    this.faults = faults;
    this.parent = parent;
    this.step = step;
    this.value = value;
  }

  /** What {@code reader} makes of the file, or else a {@link BadInput} with every fault. */
  public static <T> T read(Path file, Function<YamlNode, T> reader) {
    return parse(file.toString(), TextFile.read(file, MAX_BYTES), reader);
  }

  /** As {@link #read}, for text that messages will call {@code name}. */
  public static <T> T parse(String name, String text, Function<YamlNode, T> reader) {
    var faults = new YamlFaults(name);
    // Pasting leaves no-break spaces, which YAML would take for letters, and Markdown's fences.
    Value root = YamlTree.parse(FENCE.matcher(text.replace('\u00a0', ' ')).replaceAll(""), faults);
    if (root instanceof Absent) {
      throw BadInput.in(name, "the file is empty", "Check the path, or start from a sample");
    }
    T result;
    try {
      result = reader.apply(new YamlNode(faults, null, "", root));
    } catch (IllegalArgumentException e) {
      // A constructor may refuse a stand-in; the fault behind it is the one to report.
      throw faults.any() ? faults.all() : e;
    }
    faults.addUnknownKeys();
    if (faults.any()) {
      throw faults.all();
    }
    return result;
  }

  public YamlNode get(String key) {
    if (value instanceof Mapping mapping) {
      faults.asked(mapping, this, key);
      YamlTree.Entry entry = mapping.entries().get(key);
      if (entry != null) {
        return new YamlNode(faults, this, key, entry.value());
      }
    } else if (isPresent()) {
      fault("must hold keys and values", "Write it like {" + key + ": ...}");
    }
    return new YamlNode(faults, this, key, new Absent(line()));
  }

  /** Accepts keys that the reader has no use for this time. */
  public void allow(String... keys) {
    Arrays.stream(keys).forEach(this::get);
  }

  /** The entries of a map whose keys are the user's to choose; none if absent. */
  public Map<String, YamlNode> entries() {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    if (value instanceof Mapping mapping) {
      mapping.entries().keySet().forEach(key -> entries.put(key, get(key)));
    } else if (isPresent()) {
      fault("must hold keys and values", "Write it like {key: value}");
    }
    return entries;
  }

  /** The items of a list of at most {@code max}; none if absent. */
  public List<YamlNode> items(int max) {
    List<YamlNode> items = new ArrayList<>();
    if (!(value instanceof Sequence sequence)) {
      if (isPresent()) {
        fault("must be a list", "Begin each item with '- ', or write it like [a, b]");
      }
    } else if (sequence.items().size() > max) {
      fault("has " + sequence.items().size() + " items", "Use at most " + max);
    } else {
      for (Value item : sequence.items()) {
        items.add(new YamlNode(faults, this, "[" + (items.size() + 1) + "]", item));
      }
    }
    return items;
  }

  public <T> List<T> list(int max, Function<YamlNode, T> reader) {
    return items(max).stream().map(reader).toList();
  }

  public <T> Optional<T> optional(Function<YamlNode, T> reader) {
    return isPresent() ? Optional.of(reader.apply(this)) : Optional.empty();
  }

  public boolean isPresent() {
    return !(value instanceof Absent);
  }

  public boolean isList() {
    return value instanceof Sequence;
  }

  public boolean isMap() {
    return value instanceof Mapping;
  }

  /** Whether a fault was noted here or above, so that what was read is a stand-in. */
  public boolean isFaulty() {
    return faulty || (parent != null && !parent.isMap() && parent.isFaulty());
  }

  public int line() {
    return value.line();
  }

  /** Notes a fault, once for each place. The message begins with the place, then the problem. */
  public void fault(String problem, String mend) {
    if (!isFaulty()) {
      faults.add(line(), (parent == null ? "the file" : path()) + " " + problem, mend);
    }
    faulty = true;
  }

  /** Such as {@code relays[2].at}, counting items from 1. */
  String path() {
    String above = parent == null ? "" : parent.path();
    return above.isEmpty() || step.startsWith("[") ? above + step : above + "." + step;
  }

  public String text() {
    if (value instanceof Scalar scalar) {
      return scalar.text();
    }
    if (isPresent()) {
      fault("must be a single value", "Quote it if it is text");
    } else {
      fault("is missing", "Add it");
    }
    return "";
  }

  public String text(String fallback) {
    return isPresent() ? text() : fallback;
  }

  public double number(double min, double max) {
    String text = text();
    double number = Numbers.parse(text);
    if (text.contains(",") && Numbers.mayGroupThousands(text)) {
      return refuse("could have decimals or thousands", "Write it without the comma", min);
    }
    if (number >= min && number <= max) {
      return number;
    }
    return refuse(
        Double.isNaN(number) ? "is not a number" : "is out of range",
        "Use a number from " + Numbers.format(min) + " to " + Numbers.format(max),
        min);
  }

  public double number(double min, double max, double fallback) {
    return isPresent() ? number(min, max) : fallback;
  }

  public int integer(int min, int max) {
    return (int) wholeNumber(min, max);
  }

  public int integer(int min, int max, int fallback) {
    return isPresent() ? integer(min, max) : fallback;
  }

  /** Decimal, or hexadecimal after {@code 0x}. A leading zero never means octal. */
  public long wholeNumber(long min, long max) {
    String text = Numbers.narrow(text()).strip().toLowerCase(Locale.ROOT);
    String mend = "Use a whole number from " + min + " to " + max;
    try {
      long number =
          text.startsWith("0x")
              ? Long.parseLong(text.substring(2), 16)
              : Long.parseLong(text.replaceFirst("[.,]00?$", ""));
      return number >= min && number <= max ? number : refuse("is out of range", mend, min);
    } catch (NumberFormatException e) {
      return refuse("is not a whole number", mend, min);
    }
  }

  public boolean bool(boolean fallback) {
    return switch (Names.fold(text(String.valueOf(fallback)))) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> refuse("is neither true nor false", "Write true or false", fallback);
    };
  }

  public Duration duration(Duration min, Duration max) {
    Duration duration;
    try {
      duration = Durations.parse(text());
    } catch (IllegalArgumentException e) {
      return refuse("is not a duration", "Write it like 500ms, 90s, 5m, 8h or 14d", min);
    }
    if (duration.compareTo(min) >= 0 && duration.compareTo(max) <= 0) {
      return duration;
    }
    return refuse(
        "is out of range", "Use " + Durations.format(min) + " to " + Durations.format(max), min);
  }

  public Duration duration(Duration min, Duration max, Duration fallback) {
    return isPresent() ? duration(min, max) : fallback;
  }

  /** A constant, written as its name in lower case. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> words = constants.stream().map(c -> c.name().toLowerCase(Locale.ROOT)).toList();
    return constants.get(words.indexOf(oneOf(words)));
  }

  public <E extends Enum<E>> E choice(E fallback) {
    return isPresent() ? choice(fallback.getDeclaringClass()) : fallback;
  }

  /** The one of {@code words} that is written here, in whatever case. */
  public String oneOf(List<String> words) {
    String text = text();
    if (words.contains(text)) {
      return text;
    }
    return words.stream()
        .filter(word -> Names.fold(word).equals(Names.fold(text)))
        .findFirst()
        .orElseGet(() -> refuse("is not known", Names.suggest(text, words), words.get(0)));
  }

  /** A path; a relative one starts from the folder of the YAML file. */
  public Path file() {
    try {
      return Path.of(faults.file()).toAbsolutePath().resolveSibling(text()).normalize();
    } catch (InvalidPathException e) {
      return refuse("is not a path on this system", "Check it, or use a UTF-8 locale", Path.of(""));
    }
  }

  private <T> T refuse(String problem, String mend, T standIn) {
    fault(Names.quote(text()) + " " + problem, mend);
    return standIn;
  }
}
