package org.inbed.floorplan;

import com.google.auto.service.AutoService;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.floorplan.drawing.Drawing;
import org.inbed.floorplan.drawing.DrawingFile;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed import}. */
@AutoService(Subcommand.class)
@Command(
    name = "import",
    description = "Turns a floor plan, in DXF or GeoJSON, into a ward file.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  inbed import config/drawings/sample-ward.dxf -o ward.yaml",
      "  inbed import floor.dxf -o ward.yaml --units mm --layers A-WALL --material A-GLAZ=glass"
    })
public final class ImportCommand implements Subcommand {
  @Parameters(paramLabel = "PLAN", description = "An ASCII DXF or a GeoJSON file.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "WARD",
      description = "The ward file to write. Without it, only list the layers and the result.")
  private @Nullable Path wardFile;

  @Option(
      names = "--preview",
      paramLabel = "F.svg",
      description = "Where to draw the result. Default: beside WARD, ending in .preview.svg.")
  private @Nullable Path previewFile;

  @Mixin private ImportOptions options;
  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    options.check();
    if (previewFile == null && wardFile != null) {
      previewFile = wardFile.resolveSibling(stem(wardFile) + ".preview.svg");
    }
    checkOutputs();
    Drawing drawing = DrawingFile.read(file, options.level);
    FloorPlan plan;
    try (var progress = new Progress(output.err(), "Importing", Importer.STEPS)) {
      plan = new Importer(file, drawing, options).run(progress);
    }
    if (wardFile != null) {
      WardFile.write(plan.toWard(stem(file)), wardFile);
    }
    if (previewFile != null) {
      AtomicFile.write(previewFile, Preview.svg(stem(file), plan, drawing));
    }
    ImportSummary summary = ImportSummary.of(plan);
    output.print(summary, out -> print(summary, out));
    plan.warnings().forEach(warning -> output.err().println("Warning: " + warning));
    return DONE;
  }

  private void checkOutputs() throws IOException {
    for (Path target : new Path[] {wardFile, previewFile}) {
      if (target != null) {
        AtomicFile.checkWritable(target);
        if (Files.exists(target) && Files.isSameFile(target, file)) {
          throw BadInput.in(target, "this would overwrite the drawing", "Choose another name");
        }
      }
    }
    if (previewFile != null
        && (!MoreFiles.getFileExtension(previewFile).equalsIgnoreCase("svg")
            || previewFile.equals(wardFile))) {
      throw BadInput.in(previewFile, "the preview is an SVG file", "Give it a name ending in .svg");
    }
  }

  private void print(ImportSummary summary, PrintWriter out) {
    summary.print(out, wardFile == null);
    out.println();
    if (previewFile != null) {
      out.println("Open " + previewFile + " in a browser, and check the walls and the floor.");
    }
    out.println(
        wardFile == null
            ? "Add -o ward.yaml to write the ward file."
            : "Wrote " + wardFile + ". Next: inbed plan " + wardFile + " -o planned.yaml");
  }

  private static String stem(Path path) {
    String stem = MoreFiles.getNameWithoutExtension(path).strip();
    return stem.isEmpty() ? "ward" : stem;
  }
}
