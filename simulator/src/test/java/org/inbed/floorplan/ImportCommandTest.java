package org.inbed.floorplan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.inbed.floorplan.drawing.Dxf;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.ward.PathLoss;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportCommandTest {
  private static final Path SAMPLE = Needs.root().resolve("config/drawings/sample-ward.dxf");

  @TempDir Path folder;

  private Cli run(Path plan, String... options) {
    List<Object> args = new ArrayList<>(List.of("import", plan, "-o", folder.resolve("ward.yaml")));
    args.addAll(List.of(options));
    return Cli.run(args.toArray());
  }

  private Ward imported(Path plan, String... options) {
    Cli cli = run(plan, options);
    assertThat(cli.status()).as(cli.err()).isZero();
    return WardFile.read(folder.resolve("ward.yaml"));
  }

  private Path geoJson(String... features) throws IOException {
    return Files.writeString(
        folder.resolve("plan.geojson"),
        ("{'type':'FeatureCollection','features':[" + String.join(",", features) + "]}")
            .replace('\'', '"'));
  }

  private static String feature(String properties, String type, String coordinates) {
    return "{'type':'Feature','properties':{%s},'geometry':{'type':'%s','coordinates':%s}}"
        .formatted(properties, type, coordinates);
  }

  @Test
  void theSampleGivesNamedRoomsWithBedsAndWallsThatCostOnce() {
    Ward ward = imported(SAMPLE);
    assertThat(ward.rooms()).hasSize(13).extracting(Room::name).contains("Room 7", "Corridor");
    assertThat(ward.beds()).hasSize(20);
    assertThat(ward.wearables()).hasSize(20);
    PathLoss loss = PathLoss.of(ward);
    assertThat(loss.wallLossDb(new Point(3, 12), new Point(10, 12))).isEqualTo(10);
    assertThat(loss.wallLossDb(new Point(1, 12), new Point(1, 3))).isEqualTo(3 + 3);
    assertThat(loss.wallLossDb(new Point(3.5, 12), new Point(3.5, 3))).as("doors").isZero();
  }

  @Test
  void materialsComeFromOptionsBeforeNames() {
    Ward ward = imported(SAMPLE, "--layers", "a-wall-c*", "--material", "A-WALL-BRICK=5.5dB");
    assertThat(ward.walls()).extracting(Wall::lossDb).containsOnly(12.0, 5.5);
  }

  @Test
  void guessingPassesOverFoundationsAndFrozenLayers() throws IOException {
    Dxf dxf = Dxf.inMetres().frozen("Old-walls");
    List.of("Außenwände", "x$0$A-WALL", "S-STEM-WALL", "A-WALL-PATT", "Old-walls", "Wallpaper")
        .forEach(layer -> dxf.box(layer, 0, 0, 10, 8));
    assertThat(run(dxf.write(folder), "--json").json().get("wall_layers").toString())
        .isEqualTo("[\"Außenwände\",\"x$0$A-WALL\"]");
  }

  @Test
  void aWrongUnitIsKeptButWarnedOf() throws IOException {
    Cli cli =
        run(new Dxf().header("9 $INSUNITS 70 4").box("W", 0, 0, 12, 8).write(folder), "--json");
    assertThat(cli.json().at("/size_m/0").asDouble()).isEqualTo(0.012);
    assertThat(cli.err()).contains("implausible size", "--units m,");
  }

  @Test
  void doorSwingsExposeAScaleThatGivesABelievableSize() {
    assertThat(run(SAMPLE, "--scale", "1=2mm").err()).contains("doors are 2.40 m", "--units mm");
  }

  @Test
  void aMissingUnitIsGuessedAloud() throws IOException {
    Cli cli = run(new Dxf().box("Walls", 0, 0, 9000, 6000).write(folder), "--json");
    assertThat(cli.json().at("/size_m/0").asDouble()).isEqualTo(9);
    assertThat(cli.err()).contains("states no unit");
  }

  @ParameterizedTest
  @CsvSource({"50=10m", "'0,0,30,40=1000 cm'", "'5=1,0'"})
  void scalesFromAKnownLength(String known) throws IOException {
    Cli cli = run(new Dxf().box("Walls", 0, 0, 100, 50).write(folder), "--json", "--scale", known);
    assertThat(cli.json().get("wall_length_m").asDouble()).isEqualTo(60);
  }

  @Test
  void floorsSideBySideAreOfferedAsCrops() throws IOException {
    Path plan = Dxf.inMetres().box("Walls", 0, 0, 20, 10).box("Walls", 40, 0, 70, 10).write(folder);
    assertThat(run(plan).err()).contains("2 separate parts", "--crop=38,-2,72,12");
    assertThat(run(plan, "--crop=38,-2,72,12", "--json").json().get("wall_length_m").asDouble())
        .isEqualTo(80);
  }

  @Test
  void aRoomThatTheCropCutsOpenIsStillFloor() throws IOException {
    Ward ward =
        imported(Dxf.inMetres().box("Walls", 0, 0, 40, 20).write(folder), "--crop=-1,-1,10,21");
    assertThat(ward.rooms().get(0).area()).isCloseTo(9.9 * 19.8, within(0.1));
    assertThat(ward.walls()).hasSize(3);
  }

  @Test
  void aCorridorAroundRoomsDoesNotHoldThem() throws IOException {
    Ward ward =
        imported(
            Dxf.inMetres().box("Walls", 0, 0, 20, 20).box("Walls", 3, 3, 17, 17).write(folder));
    assertThat(ward.rooms()).filteredOn(room -> room.contains(new Point(8, 8))).hasSize(1);
    assertThat(ward.rooms().stream().mapToDouble(Room::area).sum()).isBetween(375.0, 400.0);
  }

  @Test
  void mapCoordinatesAreMovedToTheOrigin() throws IOException {
    Dxf dxf = Dxf.inMetres().box("Walls", 500_000, 5_400_000, 500_020, 5_400_010);
    assertThat(imported(dxf.write(folder)).roomAt(new Point(10, 5))).isPresent();
  }

  @Test
  void labelsStayTextInThePreviewAndTheWard() throws Exception {
    Dxf dxf = Dxf.inMetres().box("Walls", 0, 0, 9, 9).add("0 TEXT 10 4 20 4 1 <script>&:#");
    assertThat(imported(dxf.write(folder)).rooms().get(0).name()).isEqualTo("<script>&:#");
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("ward.preview.svg").toFile());
    assertThat(svg.getDocumentElement().getTextContent()).contains("<script>&:#");
  }

  @Test
  void geoJsonInDegreesBecomesMetres() throws IOException {
    String ring = "[[[10,60],[10.001,60],[10.001,60.0001],[10,60.0001],[10,60]]]";
    Ward ward =
        imported(
            geoJson(
                feature("'kind':'wall','material':'Glass'", "MultiLineString", ring),
                feature("'kind':'room','name':'0101'", "Polygon", ring),
                feature("'kind':'bed'", "Point", "[10.0005,60.00005]")));
    // At 60 degrees north, a degree is 55.80 km from west to east and 111.41 km northward.
    assertThat(ward.beds().get(0).at()).isEqualTo(new Point(27.9, 5.57));
    assertThat(ward.rooms()).extracting(Room::name).containsExactly("0101");
    assertThat(ward.walls()).extracting(Wall::lossDb).containsOnly(3.0);
  }

  @Test
  void geoJsonWithSeveralLevelsNeedsOneChosen() throws IOException {
    Path plan =
        geoJson(
            feature("'level':1", "Polygon", "[[[0,0],[9,0],[9,9],[0,0]]]"),
            feature("'level':2", "Polygon", "[[[0,0],[20,0],[20,9],[0,0]]]"));
    assertThat(run(plan).err()).contains("levels are 1, 2", "--level");
    assertThat(run(plan, "--level", "1", "--json").json().at("/size_m/0").asInt()).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource({
    "'[[0,0],[1e12,0]]', feature 1: a coordinate",
    "'[0,0]', not a pair",
    "'[[0,0', not valid"
  })
  void badGeoJsonNamesThePlace(String coordinates, String message) throws IOException {
    Cli cli = run(geoJson(feature("", "LineString", coordinates)));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("plan.geojson", message);
  }

  @ParameterizedTest
  @CsvSource({
    "--layers=Wals, A-WALL-BRICK",
    "--units=furlong, 'mm, cm'",
    "--units=m, limit of 20 km",
    "--material=brik, brick",
    "--scale=0=1m, 450=0.9m",
    "'--crop=1,2,3', two opposite corners",
    "'--crop=100,100,200,200', no wall is left",
    "--preview=p.png, .svg"
  })
  void aBadOptionNamesTheMendAndWritesNothing(String option, String mend) {
    Cli cli = run(SAMPLE, option);
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(mend);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void hatchingOnAWallLayerIsRefused() throws IOException {
    Dxf dxf = Dxf.inMetres();
    for (int i = 0; i < 200; i++) {
      dxf.line("Walls", i, 0, i, 200).line("Walls", 0, i, 200, i);
    }
    assertThat(run(dxf.write(folder)).err()).contains("cross and overlap too often");
  }

  @Test
  void theDrawingIsNeverOverwritten() throws IOException {
    Path plan = Files.copy(SAMPLE, folder.resolve("plan.dxf"));
    assertThat(Cli.run("import", plan, "-o", plan).status()).isEqualTo(2);
    assertThat(plan).hasSameBinaryContentAs(SAMPLE);
  }
}
