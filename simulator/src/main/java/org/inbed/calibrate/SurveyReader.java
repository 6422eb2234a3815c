package org.inbed.calibrate;

import com.google.common.base.CharMatcher;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.inbed.input.BadInput;
import org.inbed.input.Column;
import org.inbed.input.CsvTable;
import org.inbed.input.Names;
import org.inbed.input.RowLimit;
import org.inbed.input.TextFile;
import org.inbed.ward.PathLoss;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;
import org.jspecify.annotations.Nullable;

/** Reads a survey that gives distances, pairs of positions, or pairs of a ward's devices. */
final class SurveyReader {
  private static final long MAX_BYTES = 64L << 20;
  private static final int MAX_ROWS = 1_000_000;
  private static final int MAX_SPOTS = 100_000;
  private static final double MAX_METRES = 10_000;
  private static final Set<String> NOT_HEARD = Set.of("", "na", "n/a", "#n/a", "nan", "-");
  private static final Set<String> YES = Set.of("1", "yes", "y", "true", "x");
  private static final Set<String> NO = Set.of("0", "no", "n", "false");

  private static final Column RSSI = Column.required("rssi_dbm", "rssi", "mean_rssi");
  private static final Column DISTANCE = Column.optional("distance_m", "distance", "dist_m");
  private static final Column FROM =
      Column.optional("from", "src", "tx", "from_id", "tx_id", "sender");
  private static final Column TO = Column.optional("to", "dst", "rx", "to_id", "rx_id", "receiver");
  private static final Column WORN = Column.optional("worn");
  private static final List<Column> POSITIONS =
      List.of(
          position("x", 1, "from", "tx", "src"),
          position("y", 1, "from", "tx", "src"),
          position("x", 2, "to", "rx", "dst"),
          position("y", 2, "to", "rx", "dst"));

  /** Rows that differ in one of these were not taken at the same spot. */
  private static final List<Column> PLACES =
      Stream.concat(
              Stream.of(FROM, TO),
              Stream.of("room", "spot", "place", "location", "site", "channel")
                  .map(Column::optional))
          .toList();

  private record Ends(Point from, Point to) {}

  private record Key(double metres, @Nullable Ends ends, boolean worn, List<String> places) {}

  private final CsvTable table;
  private final @Nullable Ward ward;
  private final PathLoss paths;
  private final boolean allWorn;
  private final boolean byPosition;
  private final boolean byId;
  private final Map<Integer, Point> devices = new HashMap<>();

  private SurveyReader(CsvTable table, @Nullable Ward ward, boolean allWorn) {
    this.table = table;
    this.ward = ward;
    this.allWorn = allWorn;
    paths = PathLoss.of(ward == null ? Ward.named("none") : ward);
    byPosition = POSITIONS.stream().allMatch(table::has);
    byId = !byPosition && ward != null && table.has(FROM) && table.has(TO);
  }

  private static Column position(String axis, int end, String... prefixes) {
    List<String> names = new ArrayList<>(List.of(axis + end + "_m"));
    for (String prefix : prefixes) {
      names.addAll(List.of(prefix + axis, prefix + axis + "_m", axis + prefix));
    }
    return Column.optional(axis + end, names.toArray(String[]::new));
  }

  static Survey read(Path file, @Nullable Ward ward, boolean allWorn) {
    RowLimit.check(file, MAX_BYTES, MAX_ROWS, "Split it");
    List<Column> columns = new ArrayList<>(List.of(RSSI, DISTANCE, WORN));
    columns.addAll(POSITIONS);
    columns.addAll(PLACES);
    try (CsvTable table = CsvTable.open(TextFile.open(file, MAX_BYTES), columns)) {
      var reader = new SurveyReader(table, ward, allWorn);
      if (!reader.byPosition && !reader.byId && !table.has(DISTANCE)) {
        throw table.has(FROM) && table.has(TO)
            ? BadInput.in(file, "the survey names devices", "Say where they stand with --ward")
            : table.fault(
                "nothing says how far apart the radios were",
                "Add distance_m, or x1,y1,x2,y2 in metres, or from,to with device IDs");
      }
      return reader.rows();
    }
  }

  private Survey rows() {
    Map<Key, Spot> spots = new LinkedHashMap<>();
    int unheard = 0;
    for (int rows = 1; table.next(); rows++) {
      Key key = key();
      if (NOT_HEARD.contains(table.text(RSSI).toLowerCase(Locale.ROOT))) {
        unheard++;
      } else {
        spots.computeIfAbsent(key, this::spot).add(rssi());
      }
      if (rows > MAX_ROWS || spots.size() > MAX_SPOTS) {
        throw table.fault(
            "the survey is over the limit of " + MAX_ROWS + " rows or " + MAX_SPOTS + " spots",
            "Split it; twenty frames at each of fifty spots make a good survey");
      }
    }
    return new Survey(List.copyOf(spots.values()), unheard, byPosition || byId);
  }

  private double rssi() {
    if (table.number(RSSI) > 20) {
      throw table.fault(
          "rssi_dbm " + Names.quote(table.text(RSSI)) + " is more than any radio receives",
          "If the radio reports it without its sign, as an XBee does, add the minus");
    }
    return table.number(RSSI, -130, 20);
  }

  private Key key() {
    Ends ends = ends();
    // A tape measure knows of heights, which a plan does not.
    double metres =
        ends == null || !table.isBlank(DISTANCE)
            ? table.number(DISTANCE, 0, MAX_METRES)
            : ends.from().distanceTo(ends.to());
    List<String> places = new ArrayList<>(0);
    for (Column column : PLACES) {
      if (table.has(column)) {
        places.add(
            CharMatcher.whitespace().removeFrom(table.text(column)).toLowerCase(Locale.ROOT));
      }
    }
    return new Key(metres, ends, worn(), places);
  }

  private Spot spot(Key key) {
    Ends ends = key.ends();
    return new Spot(
        key.metres(),
        ends == null ? List.of() : paths.wallsCrossed(ends.from(), ends.to()),
        key.worn());
  }

  /** Null for a row that gives only a distance. */
  private @Nullable Ends ends() {
    boolean measured = !table.isBlank(DISTANCE);
    if (byPosition && !(measured && POSITIONS.stream().allMatch(table::isBlank))) {
      return new Ends(point(0), point(2));
    }
    if (byId && !(measured && table.isBlank(FROM) && table.isBlank(TO))) {
      if (id(FROM) == id(TO)) {
        throw table.fault("from and to are the same device", "Name two devices");
      }
      return new Ends(device(id(FROM)), device(id(TO)));
    }
    return null;
  }

  private Point point(int first) {
    double limit = Point.MAX_COORDINATE;
    return new Point(
        table.number(POSITIONS.get(first), -limit, limit),
        table.number(POSITIONS.get(first + 1), -limit, limit));
  }

  private int id(Column column) {
    return table.text(column).equalsIgnoreCase("base")
        ? Ward.BASE_ID
        : table.integer(column, 0, Ward.MAX_ID);
  }

  private Point device(int id) {
    Point at = devices.computeIfAbsent(id, k -> ward == null ? null : ward.placeOf(k).orElse(null));
    if (at == null) {
      throw table.fault("device " + id + " is not on the ward", "Add it there, or mend the ID");
    }
    return at;
  }

  private boolean worn() {
    String cell = table.text(WORN).toLowerCase(Locale.ROOT);
    if (cell.isEmpty()) {
      return allWorn || (byId && (isWearable(FROM) || isWearable(TO)));
    }
    if (!YES.contains(cell) && !NO.contains(cell)) {
      throw table.fault("worn " + Names.quote(cell) + " is not understood", "Write yes or no");
    }
    return YES.contains(cell);
  }

  private boolean isWearable(Column end) {
    return ward != null && !table.isBlank(end) && ward.wearable(id(end)).isPresent();
  }
}
