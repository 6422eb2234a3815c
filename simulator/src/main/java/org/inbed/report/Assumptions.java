package org.inbed.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.LinkBudget;
import org.inbed.input.Numbers;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Ward;

/** What every figure in a report rests on. */
final class Assumptions {
  private Assumptions() {}

  static List<String> of(Coverage coverage) {
    RadioModel radio = coverage.ward().radio();
    LinkBudget budget = coverage.budget();
    return List.of(
        "A spot is covered when a wearable there reaches the base station over links that are each "
            + Numbers.format(budget.marginDb())
            + " dB above the sensitivity of "
            + Numbers.format(radio.sensitivityDbm())
            + " dBm. The map leaves out shadowing ("
            + Numbers.format(radio.shadowingDb())
            + " dB in this ward's file), interference and nurses' devices.",
        String.format(
            Locale.ROOT,
            "Radios send %s dBm on channel %d. The loss is %s dB at 1 m with exponent %s, and a wearable loses %s dB more."
                + " With the margin and a clear path, a wearable reaches %.1f m and a relay %.1f m.",
            Numbers.format(radio.txPowerDbm()),
            radio.channel(),
            Numbers.format(radio.lossAt1mDb()),
            Numbers.format(radio.exponent()),
            Numbers.format(radio.wearableLossDb()),
            budget.clearReachMetres(true),
            budget.clearReachMetres(false)),
        walls(coverage.ward()),
        "The floor is flat and signals go straight: there are no reflections, furniture or other storeys."
            + " Survey the ward and run 'inbed calibrate' before you rely on the plan.",
        "The base station is taken not to fail, and relays to fail one by one. Relays on one power circuit fail together.");
  }

  private static String walls(Ward ward) {
    Map<String, Long> kinds =
        ward.walls().stream()
            .collect(
                Collectors.groupingBy(
                    wall ->
                        wall.material().map(material -> "of " + material + " ").orElse("")
                            + "at "
                            + Numbers.format(wall.lossDb())
                            + " dB",
                    TreeMap::new,
                    Collectors.counting()));
    List<String> commonest =
        kinds.entrySet().stream()
            .sorted(Comparator.comparingLong(kind -> -kind.getValue()))
            .limit(8)
            .map(kind -> kind.getValue() + " " + kind.getKey())
            .toList();
    return kinds.isEmpty()
        ? "The ward has no walls."
        : "Walls, with the loss of one crossing: "
            + String.join(", ", commonest)
            + (kinds.size() > commonest.size() ? ", and others." : ".");
  }
}
