package org.inbed.floorplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.inbed.floorplan.drawing.Dxf;
import org.inbed.testing.Cli;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UntidyDrawingsTest {
  private static final int DRAWINGS = Integer.getInteger("inbed.drawings", 8);

  /** Slivers, near misses and overlaps are what break operations on areas. */
  @Test
  void scribblesInsideABuildingLeaveItsFloorToBeCovered(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("ward.yaml");
    for (int seed = 0; seed < DRAWINGS; seed++) {
      Cli cli = Cli.run("import", scribbles(new Random(seed)).write(folder), "-o", file);
      assertThat(cli.status()).as("seed %d: %s", seed, cli.err()).isZero();
      Ward ward = WardFile.read(file);
      int onFloor = 0;
      for (int i = 0; i < 400; i++) {
        onFloor +=
            ward.roomAt(new Point(i % 20 * 1.4 + 1.7, Math.floorDiv(i, 20) * 1.4 + 1.7)).isPresent()
                ? 1
                : 0;
      }
      assertThat(onFloor).as("seed %d", seed).isGreaterThan(320);
    }
  }

  private static Dxf scribbles(Random random) {
    Dxf dxf = Dxf.inMetres().box("Walls", 0, 0, 30, 30);
    double error = Math.pow(10, -random.nextInt(8));
    for (int i = 0; i < 30; i++) {
      double[] n =
          random
              .doubles(4)
              .map(d -> 3 + Math.rint(d * 12) * 2 + error * random.nextDouble())
              .toArray();
      switch (random.nextInt(6)) {
        case 0 -> dxf.box("Walls", n[0], n[1], n[0] + n[2] / 9, n[1] + n[3] / 9);
        case 1 -> dxf.box("Walls", n[0], n[1], n[2], n[1] + random.nextDouble() * 0.7);
        case 2 -> dxf.add("0 CIRCLE 8 Walls 10 " + n[0] + " 20 " + n[1] + " 40 " + n[2] / 10);
        case 3 -> dxf.line("Walls", n[0], n[1], n[2], n[3]);
        default -> dxf.line("Walls", n[0], n[1], n[0] + error, n[3]);
      }
    }
    return dxf;
  }
}
