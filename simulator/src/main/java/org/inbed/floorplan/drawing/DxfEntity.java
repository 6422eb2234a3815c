package org.inbed.floorplan.drawing;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.file.Path;
import java.util.List;
import org.inbed.input.BadInput;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.math.Vector3D;

/** One record of a DXF: its type and its tags, whose numbers are checked as they are asked for. */
record DxfEntity(Path file, String type, int line, List<Tag> tags) {
  static final int TEXT = 1;
  static final int NAME = 2;
  static final int LAYER = 8;
  static final int X = 10;
  static final int FLAGS = 70;

  record Tag(int code, String value, int line) {}

  String text(int code, String fallback) {
    for (Tag tag : tags) {
      if (tag.code() == code) {
        return tag.value();
      }
    }
    return fallback;
  }

  double number(int code, double fallback) {
    for (Tag tag : tags) {
      if (tag.code() == code) {
        return number(tag);
      }
    }
    return fallback;
  }

  double[] numbers(int code) {
    return tags.stream().filter(tag -> tag.code() == code).mapToDouble(this::number).toArray();
  }

  double number(Tag tag) {
    double number;
    try {
      // Some exporters follow the machine's locale. DXF has no thousands separator to confuse.
      number = NumberInput.parseDouble(tag.value().replace(',', '.'), /* useFastParser= */ true);
    } catch (NumberFormatException e) {
      number = Double.NaN;
    }
    if (Math.abs(number) <= Drawing.MAX_COORDINATE) {
      return number;
    }
    String shown = tag.value().replaceAll("\\p{Cc}", "?").replaceFirst("(?s)(.{30}).+", "$1...");
    String problem = Double.isNaN(number) ? "is not a number" : "is beyond the limit of 1e11";
    throw BadInput.at(
        file,
        tag.line(),
        "'" + shown + "' " + problem,
        "Mend or delete this " + type + " in the CAD program, and export again");
  }

  boolean flag(int bit) {
    return ((int) number(FLAGS, 0) & bit) != 0;
  }

  /** The point whose x has this code; its y has the code ten higher. */
  Coordinate point(int code) {
    return new Coordinate(number(code, 0), number(code + 10, 0));
  }

  Vector3D normal() {
    var normal = new Vector3D(number(210, 0), number(220, 0), number(230, 1));
    return normal.length() > 0 ? normal.normalize() : new Vector3D(0, 0, 1);
  }

  /**
   * From the entity's own plane to the plan, by DXF's arbitrary axis algorithm. Mirroring leaves a
   * normal that points down, and so turns x around.
   */
  AffineTransformation plane() {
    Vector3D n = normal();
    boolean nearlyVertical = Math.abs(n.getX()) < 1.0 / 64 && Math.abs(n.getY()) < 1.0 / 64;
    Vector3D x =
        (nearlyVertical
                ? new Vector3D(n.getZ(), 0, -n.getX())
                : new Vector3D(-n.getY(), n.getX(), 0))
            .normalize();
    double elevation = number(38, number(30, 0));
    return new AffineTransformation(
        x.getX(),
        n.getY() * x.getZ() - n.getZ() * x.getY(),
        n.getX() * elevation,
        x.getY(),
        n.getZ() * x.getX() - n.getX() * x.getZ(),
        n.getY() * elevation);
  }

  BadInput fault(String problem) {
    return BadInput.at(
        file, line, problem, "Mend or delete it in the CAD program, and export again");
  }
}
