package org.inbed.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.inbed.input.YamlTree.Mapping;

/** What is wrong with one YAML file so far, and which keys its reader has asked for. */
final class YamlFaults {
  private static final int MAX_FAULTS = 100;

  private record Fault(int line, String problem, String mend) {}

  private record Asked(Mapping mapping, String path, List<String> keys) {}

  private final String file;
  private final Set<Fault> faults = new LinkedHashSet<>();
  private final IdentityHashMap<Mapping, Asked> byMapping = new IdentityHashMap<>();
  private final List<Asked> inOrder = new ArrayList<>();

  YamlFaults(String file) {
    this.file = file;
  }

  String file() {
    return file;
  }

  boolean any() {
    return !faults.isEmpty();
  }

  void add(int line, String problem, String mend) {
    faults.add(new Fault(line, problem, mend));
    if (faults.size() >= MAX_FAULTS) {
      throw new BadInput(
          all().getMessage() + "\n" + file + ": stopped after " + MAX_FAULTS + " faults.");
    }
  }

  /** A fault past which the file cannot be read, together with those before it. */
  BadInput fatal(int line, String problem, String mend) {
    add(line, problem, mend);
    return all();
  }

  void asked(Mapping mapping, YamlNode node, String key) {
    Asked asked = byMapping.get(mapping);
    if (asked == null) {
      asked = new Asked(mapping, node.path(), new ArrayList<>());
      byMapping.put(mapping, asked);
      inOrder.add(asked);
    }
    if (mapping.entries().size() > MAX_FAULTS || !asked.keys().contains(key)) {
      asked.keys().add(key);
    }
  }

  void addUnknownKeys() {
    for (Asked asked : inOrder) {
      Set<String> known = new LinkedHashSet<>(asked.keys());
      for (Map.Entry<String, YamlTree.Entry> entry : asked.mapping().entries().entrySet()) {
        String key = entry.getKey();
        if (!known.contains(key)) {
          boolean afterComma = entry.getValue().value() instanceof YamlTree.Absent;
          add(
              entry.getValue().keyLine(),
              "unknown key "
                  + Names.quote(key)
                  + (asked.path().isEmpty() ? "" : " in " + asked.path()),
              afterComma && Names.nearest(key, known).isEmpty()
                  ? "Inside { }, write decimals with a point, and quote text that holds a comma"
                  : Names.suggest(key, known));
        }
      }
    }
  }

  BadInput all() {
    return BadInput.all(
        faults.stream()
            .sorted(Comparator.comparingInt(Fault::line))
            .map(fault -> BadInput.at(file, fault.line(), fault.problem(), fault.mend()))
            .toList());
  }
}
