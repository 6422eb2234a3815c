package org.inbed.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.inbed.coverage.Coverage;
import org.inbed.coverage.Floor;
import org.inbed.coverage.Gap;
import org.inbed.coverage.LinkBudget;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.inbed.input.Numbers;
import org.inbed.report.Report.WeakSpot;
import org.inbed.report.Words;
import org.inbed.ward.LinkOverride;
import org.inbed.ward.Materials;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Room;
import org.inbed.ward.Step;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;

/** Places a ward's relays. The same ward and options always give the same plan. */
public final class Planner {
  public static final int PROGRESS_STEPS = FewestRelays.PROGRESS_STEPS;

  private static final double MOST_OF_THE_FLOOR = 0.8;

  private final Ward ward;
  private final PlanOptions options;
  private final int kept;
  private final SiteGraph graph;
  private final List<String> notes = new ArrayList<>();

  private Planner(String name, Ward given, PlanOptions options) {
    this.options = options;
    ward =
        keepingOnly(
            given, relay -> options.repair() || relay.pinned() || relay.riskArea().isPresent());
    kept = ward.relays().size();
    var budget = new LinkBudget(ward, options.marginDb());
    check(name, budget);
    List<Point> taken =
        Stream.concat(ward.relays().stream().map(Relay::at), ward.base().stream()).toList();
    var sites = new Sites(ward, taken, options.mounting(), avoidedRooms(), budget);
    if (ward.base().isEmpty() && sites.hubs() == kept) {
      throw BadInput.in(
          name, "there is no free place for a base station", "Add 'base: {at: [x, y]}'");
    }
    graph =
        new SiteGraph(
            sites,
            budget,
            ward.base().isPresent() ? OptionalInt.of(kept) : OptionalInt.empty(),
            kept);
  }

  /** {@code name} is what messages call the ward; {@code progress} is told of steps done. */
  public static Plan plan(String name, Ward ward, PlanOptions options, IntConsumer progress) {
    return new Planner(name, ward, options).plan(progress);
  }

  private List<Room> avoidedRooms() {
    List<Room> avoided = new ArrayList<>();
    for (String name : options.avoid()) {
      List<Room> named =
          ward.rooms().stream().filter(room -> room.name().equalsIgnoreCase(name.strip())).toList();
      if (named.isEmpty()) {
        throw BadInput.in(
            "--avoid",
            "the ward has no room " + Names.quote(name),
            Names.suggest(name, ward.rooms().stream().map(Room::name).toList()));
      }
      avoided.addAll(named);
    }
    return avoided;
  }

  private void check(String name, LinkBudget budget) {
    if (new Floor(ward).tiles().isEmpty() && Coverage.patientSpots(ward).isEmpty()) {
      throw BadInput.in(
          name,
          "the ward has no rooms, so there is nothing to cover",
          "Add them under 'rooms', each with an outline");
    }
    if (options.mounting() == PlanOptions.Mounting.SOCKETS && ward.sockets().isEmpty()) {
      throw BadInput.in(
          name,
          "the ward lists no sockets",
          "Add 'sockets: [[x, y], ...]', or use '--sites rooms'");
    }
    if (options.budget() < kept) {
      throw BadInput.in(
          name,
          kept + " relays are to be kept, which is more than the budget",
          "Raise --budget, or keep fewer");
    }
    if (budget.clearReachMetres(true) < 1) {
      throw BadInput.in(
          name,
          "with this margin a wearable does not reach one metre",
          "Lower --margin, or check the 'radio' section");
    }
  }

  private Plan plan(IntConsumer progress) {
    var twice = new FewestRelays(ward, graph, kept, 2);
    List<Integer> layout = twice.solve(options.effort(), progress);
    boolean overBudget = layout.size() > options.budget();
    if (overBudget) {
      notes.add(
          "Covering all that can be covered after a failure takes "
              + layout.size()
              + " relays; the budget is "
              + options.budget()
              + ".");
      List<Integer> once =
          new FewestRelays(ward, graph, kept, 1).solve(options.effort() / 2, steps -> {});
      layout = BestWithin.layout(ward, graph, once, kept, options.budget());
    }
    Ward planned = withRelaysAt(layout.subList(kept, layout.size()));
    if (ward.base().isEmpty()) {
      notes.add("The base station was placed in " + placeOf(graph.sites().at(graph.base())) + ".");
    }
    noteGuessedWalls();
    var coverage = new Coverage(planned, options.marginDb());
    for (int node = 1; node <= kept; node++) {
      if (!coverage.backhaul().gates().reaches(node)) {
        notes.add("Relay " + coverage.idOf(node) + " is kept, but has no way to the base station.");
      }
    }
    if (!overBudget
        && options.mounting() == PlanOptions.Mounting.ROOMS
        && coverage.share() < MOST_OF_THE_FLOOR) {
      notes.add(
          "If the drawing shows several floors or buildings side by side, plan each alone: 'inbed import --crop' cuts one out.");
    }
    List<WeakSpot> weak =
        coverage.gaps().stream().map(gap -> new WeakSpot(gap, why(gap, overBudget))).toList();
    return new Plan(
        planned,
        kept,
        graph.sites().size() - graph.sites().taken(),
        twice.lowerBound(),
        coverage,
        weak,
        List.copyOf(notes));
  }

  /** The loss of the walls decides the number of relays more than anything else. */
  private void noteGuessedWalls() {
    List<Wall> guessed =
        ward.walls().stream()
            .filter(wall -> wall.material().equals(Optional.of(Materials.UNKNOWN)))
            .toList();
    if (!guessed.isEmpty()) {
      notes.add(
          "The plan takes "
              + Words.count(guessed.size(), "wall")
              + " of unknown material at "
              + Numbers.format(guessed.get(0).lossDb())
              + " dB. Lighter walls need far fewer relays: name them with 'inbed import --material', or measure them with 'inbed calibrate'.");
    }
  }

  private String placeOf(Point spot) {
    return ward.roomAt(spot).map(room -> room.name() + " at ").orElse("the open at ") + spot;
  }

  private String why(Gap gap, boolean overBudget) {
    boolean sockets = options.mounting() == PlanOptions.Mounting.SOCKETS;
    String site = sockets ? "socket" : "relay site";
    String mend =
        sockets
            ? "List another socket"
            : options.mounting() == PlanOptions.Mounting.ROOMS
                ? "Try --sites anywhere, or check the walls' losses"
                : "Check the walls' losses";
    int[] hearers = graph.hearers(gap.at());
    long reachable = Arrays.stream(hearers).filter(graph::isReachable).count();
    if (hearers.length == 0) {
      return "No " + site + " hears a wearable here; " + shortfall(gap.at()) + ". " + mend + ".";
    }
    if (reachable == 0) {
      return "No "
          + site
          + " that hears it has a way to the base station with the margin. "
          + mend
          + " on the way.";
    }
    if (reachable == 1 && !gap.uncovered()) {
      return "Only one usable " + site + " hears it. " + mend + " nearby.";
    }
    if (overBudget) {
      return "The budget leaves no relay for it.";
    }
    return "Every way from it to the base station passes one "
        + site
        + ". "
        + mend
        + " on the way.";
  }

  private String shortfall(Point spot) {
    LinkBudget budget = graph.budget();
    Point nearest =
        IntStream.range(0, graph.sites().size())
            .mapToObj(graph.sites()::at)
            .min(Comparator.comparingDouble(spot::distanceTo))
            .orElseThrow();
    return String.format(
        Locale.ROOT,
        "the nearest is %.1f m away, behind %.0f dB of wall, and %.1f dB short of the margin",
        nearest.distanceTo(spot),
        budget.pathLoss().wallLossDb(spot, nearest),
        Math.max(0, budget.marginDb() - budget.headroomDb(spot, nearest, true)));
  }

  /** New relays take the lowest free IDs, from west to east. */
  private Ward withRelaysAt(List<Integer> sites) {
    List<Relay> relays = new ArrayList<>(ward.relays());
    int id = 0;
    for (Point at :
        sites.stream()
            .map(graph.sites()::at)
            .sorted(Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y))
            .toList()) {
      do {
        id++;
      } while (ward.kindOf(id).isPresent());
      relays.add(Relay.of(id, at));
    }
    return ward.withRelays(relays).withBase(graph.sites().at(graph.base()));
  }

  /** Steps and links that name a relay which goes must go too: its ID may pass to another. */
  private Ward keepingOnly(Ward given, Predicate<Relay> stays) {
    Set<Integer> gone =
        given.relays().stream().filter(stays.negate()).map(Relay::id).collect(Collectors.toSet());
    List<Step> script =
        given.script().stream().filter(step -> Collections.disjoint(gone, relaysIn(step))).toList();
    List<LinkOverride> links =
        given.links().stream()
            .filter(link -> !gone.contains(link.from()) && !gone.contains(link.to()))
            .toList();
    int dropped = given.script().size() - script.size() + given.links().size() - links.size();
    if (dropped > 0) {
      notes.add(
          "Left out "
              + dropped
              + " of the script's steps and the links, for naming relays that were placed afresh.");
    }
    return given
        .withRelays(given.relays().stream().filter(stays).toList())
        .withScript(script)
        .withLinks(links);
  }

  private static List<Integer> relaysIn(Step step) {
    if (step instanceof Step.DeviceFault fault) {
      return List.of(fault.device());
    } else if (step instanceof Step.LinkFault fault) {
      return List.of(fault.from(), fault.to());
    }
    return step instanceof Step.Move move ? List.of(move.device()) : List.of();
  }
}
