package org.inbed.coverage;

import org.inbed.input.BadInput;
import picocli.CommandLine.Option;

/** The {@code --margin} option. */
public final class MarginOption {
  @Option(
      names = "--margin",
      paramLabel = "DB",
      description =
          "How far above the sensitivity a link must be to count for coverage (default: 5).")
  private double db = LinkBudget.DEFAULT_MARGIN_DB;

  public double db() {
    if (!(db >= 0 && db <= 60)) {
      throw BadInput.in("--margin", "out of range", "Use 0 to 60 dB");
    }
    return db;
  }
}
