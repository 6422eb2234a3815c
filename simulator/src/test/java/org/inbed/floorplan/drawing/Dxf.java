package org.inbed.floorplan.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds DXF text from tags written on one line, such as "0 LINE 8 Walls 10 0". */
public final class Dxf {
  private final StringBuilder header = new StringBuilder();
  private final StringBuilder layers = new StringBuilder();
  private final StringBuilder blocks = new StringBuilder();
  private final StringBuilder entities = new StringBuilder();

  public static Dxf inMetres() {
    return new Dxf().header("9 $INSUNITS 70 6");
  }

  public Dxf header(String tags) {
    header.append(tags).append(' ');
    return this;
  }

  public Dxf frozen(String layer) {
    layers.append("0 LAYER 2 ").append(layer).append(" 70 1 ");
    return this;
  }

  public Dxf block(String name, String tags) {
    blocks.append("0 BLOCK 2 ").append(name).append(' ').append(tags).append(" 0 ENDBLK ");
    return this;
  }

  public Dxf add(String tags) {
    entities.append(tags).append(' ');
    return this;
  }

  public Dxf line(String layer, double x1, double y1, double x2, double y2) {
    return add("0 LINE 8 " + layer + " 10 " + x1 + " 20 " + y1 + " 11 " + x2 + " 21 " + y2);
  }

  public Dxf box(String layer, double x1, double y1, double x2, double y2) {
    return add(
        "0 LWPOLYLINE 8 %s 70 1 10 %s 20 %s 10 %s 20 %s 10 %s 20 %s 10 %s 20 %s"
            .formatted(layer, x1, y1, x2, y1, x2, y2, x1, y2));
  }

  public String text() {
    return ("0 SECTION 2 HEADER %s0 ENDSEC 0 SECTION 2 TABLES %s0 ENDSEC"
            + " 0 SECTION 2 BLOCKS %s0 ENDSEC 0 SECTION 2 ENTITIES %s0 ENDSEC 0 EOF ")
        .formatted(header, layers, blocks, entities)
        .replace(' ', '\n');
  }

  public Path write(Path folder) throws IOException {
    return Files.write(folder.resolve("plan.dxf"), text().getBytes(UTF_8));
  }
}
