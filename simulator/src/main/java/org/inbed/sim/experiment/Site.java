package org.inbed.sim.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import org.inbed.input.Column;
import org.inbed.input.CsvTable;
import org.inbed.ward.Point;

/** Where one node of a testbed stands. */
record Site(int id, Point at, double heightMetres) {
  private static final int MAX_SITES = 2000;
  private static final Column ID = Column.required("id");
  private static final Column X = Column.required("x_m", "x");
  private static final Column Y = Column.required("y_m", "y");
  private static final Column Z = Column.optional("z_m", "z");

  /** In order of ID, without the nodes whose position is blank. */
  static List<Site> read(Path file) {
    var sites = new TreeMap<Integer, Site>();
    try (CsvTable table = CsvTable.open(file, ID, X, Y, Z)) {
      while (table.next()) {
        int id = table.integer(ID, 0, 65_535);
        if (table.isBlank(X) && table.isBlank(Y)) {
          continue;
        }
        var at = new Point(coordinate(table, X), coordinate(table, Y));
        if (sites.put(id, new Site(id, at, table.isBlank(Z) ? 0 : coordinate(table, Z))) != null) {
          throw table.fault("node " + id + " has a second position", "Remove one of them");
        }
        if (sites.size() > MAX_SITES) {
          throw table.fault("there are more than " + MAX_SITES + " nodes", "Leave some out");
        }
      }
    }
    return List.copyOf(sites.values());
  }

  private static double coordinate(CsvTable table, Column column) {
    return table.number(column, -Point.MAX_COORDINATE, Point.MAX_COORDINATE);
  }

  double metresTo(Site other) {
    return StrictMath.hypot(at.distanceTo(other.at), heightMetres - other.heightMetres);
  }
}
