package org.inbed.calibrate;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed calibrate}. */
@AutoService(Subcommand.class)
@Command(
    name = "calibrate",
    description = "Fits the radio model, wall losses and bedside thresholds to a survey.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  inbed calibrate survey.csv",
      "  inbed calibrate config/surveys/sample-ward.csv --ward ward.yaml -o calibrated.yaml"
    })
public final class CalibrateCommand implements Subcommand {
  @Parameters(
      paramLabel = "SURVEY.csv",
      description = "Columns: rssi_dbm, with distance_m, or x1,y1,x2,y2, or from,to (device IDs).")
  private Path file;

  @Option(
      names = "--ward",
      paramLabel = "WARD",
      description = "The surveyed ward: its walls, its devices' places and its transmit power.")
  private @Nullable Path wardFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "WARD",
      description = "Write the ward here, with all that was fitted.")
  private @Nullable Path outputFile;

  @Option(names = "--worn", description = "One of the two survey radios was worn on a body.")
  private boolean worn;

  @Option(
      names = "--max-false",
      paramLabel = "PERCENT",
      description = "How many frames from 3 to 6 m may count as near. Default: ${DEFAULT-VALUE}.")
  private double maxFalsePercent = 2;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Ward given = wardFile == null ? null : WardFile.read(wardFile);
    Survey survey = SurveyReader.read(file, given, worn);
    Ward ward = given == null ? Ward.named("Ward") : given;
    Calibration calibration = Calibration.of(file, ward, survey, maxFalsePercent / 100);
    if (outputFile != null && calibration.isPlausible()) {
      WardFile.write(calibration.calibrated(), outputFile);
    }
    CalibrationSummary summary = CalibrationSummary.of(calibration);
    output.print(summary, out -> print(summary, calibration, out));
    summary.warnings().forEach(warning -> output.err().println("Warning: " + warning));
    return calibration.isPlausible() ? DONE : CHECK_FAILED;
  }

  private void checkOptions() throws IOException {
    if (!(maxFalsePercent >= 0 && maxFalsePercent <= 100)) {
      throw BadInput.in("--max-false", "this is out of range", "Use 0 to 100 percent");
    }
    if (outputFile != null) {
      if (wardFile == null) {
        throw BadInput.in("-o", "there is no ward to write", "Give it with --ward");
      }
      AtomicFile.checkWritable(outputFile);
      if (Files.exists(outputFile) && Files.isSameFile(outputFile, file)) {
        throw BadInput.in(outputFile, "this would overwrite the survey", "Choose another name");
      }
    }
  }

  private void print(CalibrationSummary summary, Calibration calibration, PrintWriter out) {
    summary.print(out);
    out.println();
    if (!calibration.isPlausible()) {
      out.println("The fit is implausible, so no ward settings were made from it.");
    } else if (outputFile != null) {
      out.println("Wrote " + outputFile + ". Plan the relays again with it.");
    } else {
      out.println("Paste this into the ward file, or have it written with --ward WARD -o WARD:");
      out.println();
      out.print(summary.yaml());
    }
  }
}
