package org.inbed.report;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.inbed.input.AtomicFile;
import org.inbed.input.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --report} option. */
public final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "F.html",
      description = "Write a report that opens in any browser.")
  private @Nullable Path file;

  public boolean isWanted() {
    return file != null;
  }

  /** Call before long work, so that a bad path is refused at once. */
  public void check(@Nullable Path... inputsAndOutputs) {
    if (file == null) {
      return;
    }
    AtomicFile.checkWritable(file);
    for (Path other : inputsAndOutputs) {
      if (other != null
          && other.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
        throw BadInput.in(
            file,
            "the report would overwrite a file of this command",
            "Give --report a name of its own");
      }
    }
  }

  /** Builds and writes the report, if one was asked for. */
  public void write(Supplier<Report> report) {
    if (file != null) {
      AtomicFile.write(file, HtmlReport.render(report.get()));
    }
  }
}
