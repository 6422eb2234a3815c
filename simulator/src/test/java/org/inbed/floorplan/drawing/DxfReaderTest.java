package org.inbed.floorplan.drawing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.inbed.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

class DxfReaderTest {
  private static final String UNIT_LINE = "0 LINE 8 0 10 0 20 0 11 1 21 0";

  @TempDir Path folder;

  private Drawing read(Dxf dxf) throws IOException {
    return DrawingFile.read(dxf.write(folder), null);
  }

  private Drawing read(byte[] bytes) throws IOException {
    return DrawingFile.read(Files.write(folder.resolve("plan.dxf"), bytes), null);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          line | 0 LINE 10 1 20 1 11 4 21 5 | 1 | 5 | 1 1 4 5
          decimal commas | 0 LINE 10 0,5 20 0 11 2,5 21 0 | 1 | 2 | 0.5 0 2.5 0
          arc through zero | 0 ARC 10 0 20 0 40 2 50 270 51 90 | 1 | 6.283 | 0 -2 2 2
          mirrored arc | 0 ARC 10 5 20 0 40 1 50 0 51 90 230 -1 | 1 | 1.571 | -6 0 -5 1
          circle | 0 CIRCLE 10 1 20 1 40 1 | 1 | 6.283 | 0 0 2 2
          bulge | 0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0 | 2 | 5.142 | 0 -1 2 0
          old polyline | 0 POLYLINE 0 VERTEX 10 0 20 0 42 -1 0 VERTEX 10 2 20 0 0 SEQEND | 1 | 3.142 | 0 0 2 1
          half ellipse | 0 ELLIPSE 11 2 21 0 40 0.5 41 0 42 3.14159265 230 -1 | 1 | 4.844 | -2 -1 2 0
          rational spline | 0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 1 20 0 10 1 20 1 10 0 20 1 | 1 | 1.571 | 0 0 1 1
          multiline | 0 MLINE 11 0 21 0 13 0 23 1 74 2 41 1 41 0 74 1 41 -1 11 4 21 0 13 0 23 1 74 1 41 1 74 1 41 -1 | 2 | 8 | 0 -1 4 1
          turned insert | 0 INSERT 2 b 10 5 20 5 41 2 50 90 | 1 | 2 | 5 3 5 5
          mirrored insert | 0 INSERT 2 B 10 5 20 5 230 -1 | 1 | 1 | -5 5 -4 5
          rows and columns | 0 INSERT 2 B 10 1 41 2 70 2 71 3 44 10 45 5 | 6 | 12 | -1 0 11 10
          """)
  void drawsEachKindOfEntity(String name, String tags, int pieces, double length, String corners)
      throws IOException {
    Drawing drawing = read(new Dxf().block("B", "10 1 20 0 " + UNIT_LINE).add(tags));
    var box = new Envelope();
    drawing.strokes().forEach(stroke -> box.expandToInclude(stroke.box()));
    assertThat(drawing.strokes()).hasSize(pieces);
    assertThat(drawing.strokes().stream().mapToDouble(Stroke::length).sum())
        .isCloseTo(length, within(0.01));
    assertThat(new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()})
        .containsExactly(
            Arrays.stream(corners.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(0.001));
  }

  @Test
  void layerZeroInABlockTakesTheLayerOfItsInsert() throws IOException {
    Dxf dxf =
        new Dxf()
            .block("inner", UNIT_LINE + " 0 LINE 8 Own 11 1")
            .block("outer", "0 INSERT 8 0 2 inner")
            .add("0 INSERT 8 Walls 2 outer 0 LINE 8 WALLS 11 1");
    assertThat(read(dxf).strokes())
        .extracting(Stroke::layer)
        .containsExactly("Walls", "Walls", "Own");
  }

  @Test
  void paperSpaceAndUnusedBlocksAreLeftOut() throws IOException {
    Dxf dxf =
        new Dxf().block("unused", UNIT_LINE).add(UNIT_LINE + " 67 1").add(UNIT_LINE + " 60 1");
    assertThat(read(dxf).strokes()).isEmpty();
  }

  @Test
  void aMissingReferenceIsReported() throws IOException {
    Dxf dxf = new Dxf().block("floor3", "70 4").add("0 INSERT 2 floor3");
    assertThat(read(dxf).warnings()).singleElement().asString().contains("floor3", "bind");
  }

  @ParameterizedTest
  @CsvSource({
    "ANSI_1252, windows-1252, Wände, Wände",
    "ANSI_1251, windows-1251, Стены, Стены",
    "ANSI_932, MS932, 壁, 壁",
    "dos850, cp850, Wände, Wände",
    "ANSI_1252, UTF-8, Wände, Wände",
    "ANSI_1252, UTF-16, Wände, Wände",
    "ANSI_1252, UTF-16LE, Wände, Wände",
    "ANSI_1252, US-ASCII, W\\U+00E4nde, Wände",
    "ANSI_1252, US-ASCII, \\M+195C7, 壁"
  })
  void decodesLayerNames(String page, String charset, String written, String meant)
      throws IOException {
    String text = new Dxf().header("9 $DWGCODEPAGE 3 " + page).line(written, 0, 0, 1, 0).text();
    assertThat(read(text.getBytes(Charset.forName(charset))).strokes())
        .extracting(Stroke::layer)
        .containsExactly(meant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r", " \n  "})
  void takesAnyLineEnding(String ending) throws IOException {
    String text = "\ufeff" + Dxf.inMetres().add(UNIT_LINE).text().replace("\n", ending);
    Drawing drawing = read(text.getBytes(Charset.forName("UTF-8")));
    assertThat(drawing.unit()).isEqualTo(Unit.M);
    assertThat(drawing.strokes()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "AC1032, DWG",
    "AutoCAD Binary DXF, binary DXF",
    "%PDF-1.7, PDF",
    "Dear Sir, neither DXF nor GeoJSON",
    "'', empty"
  })
  void saysHowToExportOtherFormats(String start, String named) {
    assertThatThrownBy(() -> read(start.getBytes(ISO_8859_1)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(named)
        .hasMessageContaining("ASCII DXF");
  }

  @Test
  void aFileCutShortAnywhereIsRefused() {
    String text = Dxf.inMetres().block("B", UNIT_LINE).add(UNIT_LINE).text();
    for (int cut = 0; cut < text.lastIndexOf("ENDSEC") + 5; cut++) {
      byte[] start = text.substring(0, cut).getBytes(ISO_8859_1);
      assertThatThrownBy(() -> read(start), "cut at " + cut).isInstanceOf(BadInput.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0 LINE 11 1e12, beyond the limit of 1e11",
    "0 LINE 11 NaN, not a number",
    "0 INSERT 2 Loop, inserts itself",
    "0 INSERT 2 Line 41 1e11 10 1e11, coordinate limit",
    "0 INSERT 2 Line 70 2000000000 71 2000000000, 2000000 points",
    "0 SPLINE 71 3 10 0 20 0, do not fit"
  })
  void refusesWhatIsBeyondTheLimits(String tags, String message) {
    Dxf dxf =
        new Dxf()
            .block("Line", UNIT_LINE)
            .block("Loop", "0 INSERT 2 Other")
            .block("Other", "0 INSERT 2 Loop")
            .add(tags);
    assertThatThrownBy(() -> read(dxf))
        .hasMessageContaining(message)
        .hasMessageMatching(".*plan\\.dxf:\\d+: .*");
  }

  @ParameterizedTest
  @CsvSource({"30, 2, 2000000 points", "5000, 1, nested beyond"})
  void refusesBlocksThatMultiplyOrNestWithoutEnd(int depth, int copies, String message) {
    Dxf dxf = new Dxf().block("b0", UNIT_LINE).add("0 INSERT 2 b" + depth);
    for (int i = 1; i <= depth; i++) {
      dxf.block("b" + i, ("0 INSERT 2 b" + (i - 1) + " ").repeat(copies).strip());
    }
    assertThatThrownBy(() -> read(dxf)).isInstanceOf(BadInput.class).hasMessageContaining(message);
  }
}
