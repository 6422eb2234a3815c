package org.inbed.floorplan.drawing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.inbed.input.BadInput;
import org.jspecify.annotations.Nullable;

/** Opens a floor plan by its content, whatever the file is called. */
public final class DrawingFile {
  private static final int HEAD_BYTES = 512;
  private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";
  private static final String TRACE =
      "Ask for the CAD drawing as ASCII DXF, or trace the walls over it in LibreCAD or QGIS";

  private record Foreign(String signature, String kind, String mend) {}

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign(
              "AC10",
              "a DWG file",
              "Export it as ASCII DXF: in AutoCAD use Save As and choose DXF, or convert it with"
                  + " the free ODA File Converter or LibreDWG's dwg2dxf"),
          new Foreign(
              "AutoCAD Binary DXF",
              "a binary DXF",
              "Export it again as ASCII DXF: in AutoCAD use Save As, Tools, Options, DXF Options,"
                  + " ASCII, or convert it with the free ODA File Converter"),
          new Foreign(
              "%PDF",
              "a PDF",
              "Ask for the CAD drawing, exported as ASCII DXF. If the PDF holds lines and not a"
                  + " scan, Inkscape can save it as DXF; then give a known length with --scale"),
          new Foreign("\u0089PNG", "a picture", TRACE),
          new Foreign("\u00ff\u00d8\u00ff", "a picture", TRACE),
          new Foreign("ISO-10303-21", "an IFC model", "Export one floor's plan as ASCII DXF"),
          new Foreign(
              "\u00d0\u00cf\u0011\u00e0",
              "a Revit or Office file",
              "Export one floor's plan as ASCII DXF"),
          new Foreign("PK\u0003\u0004", "a ZIP archive", "Unpack it and give the DXF inside"),
          new Foreign("\u001f\u008b", "a gzip archive", "Unpack it and give the DXF inside"));

  private DrawingFile() {}

  /**
   * Reads an ASCII DXF or a GeoJSON file.
   *
   * @param level which storey to take from a GeoJSON file that has several
   */
  public static Drawing read(Path file, @Nullable String level) throws IOException {
    if (Files.isDirectory(file)) {
      throw BadInput.in(file, "this is a folder", "Give a DXF or GeoJSON file");
    }
    if (Files.isRegularFile(file) && Files.size(file) > DxfTags.MAX_CHARS) {
      throw DxfTags.tooLarge(file);
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(HEAD_BYTES);
      String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
      in.reset();
      refuseForeign(file, head);
      if (head.replaceFirst("^[\\s\\x00\\xef\\xbb\\xbf\\xfe\\xff]+", "").matches("(?s)[{\\[].*")) {
        return GeoJsonReader.read(file, level);
      }
      if (level != null) {
        throw BadInput.in("--level", "a DXF has no levels", "Choose a floor with --crop");
      }
      if (head.startsWith(UTF_8_MARK)) {
        in.skipNBytes(UTF_8_MARK.length());
      }
      Charset charset = charsetOf(head);
      var tags = new DxfTags(file, new InputStreamReader(in, charset));
      return new DxfReader(tags, new DxfText(!charset.equals(ISO_8859_1))).read();
    }
  }

  private static void refuseForeign(Path file, String head) {
    if (head.isEmpty()) {
      throw BadInput.in(file, "the file is empty", "Export the drawing again as ASCII DXF");
    }
    for (Foreign foreign : FOREIGN) {
      if (head.startsWith(foreign.signature())) {
        throw BadInput.in(
            file, "this is " + foreign.kind() + ", which cannot be read", foreign.mend());
      }
    }
  }

  /** Bytes pass through as Latin-1, because a DXF names its code page only in its header. */
  private static Charset charsetOf(String head) {
    if (head.startsWith("\u00fe\u00ff") || head.startsWith("\0")) {
      return UTF_16BE;
    }
    return head.startsWith("\u00ff\u00fe") || head.startsWith("\0", 1) ? UTF_16LE : ISO_8859_1;
  }
}
