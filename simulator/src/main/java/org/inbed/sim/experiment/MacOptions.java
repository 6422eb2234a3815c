package org.inbed.sim.experiment;

import org.inbed.input.BadInput;
import org.inbed.input.Numbers;
import org.inbed.sim.air.MacSettings;
import org.inbed.sim.air.Oqpsk;
import picocli.CommandLine.Option;

/** The options that all MAC experiments share, with the ns-3 reference program's ranges. */
final class MacOptions {
  @Option(names = "--seed", paramLabel = "N", description = "The first seed.")
  private int seed = 1;

  @Option(names = "--min-be", paramLabel = "N", description = "Least backoff exponent.")
  private int minExponent = MacSettings.STANDARD.minExponent();

  @Option(names = "--max-be", paramLabel = "N", description = "Greatest backoff exponent.")
  private int maxExponent = MacSettings.STANDARD.maxExponent();

  @Option(names = "--max-backoffs", paramLabel = "N", description = "Busy CCAs that a frame bears.")
  private int maxBackoffs = MacSettings.STANDARD.maxBackoffs();

  @Option(names = "--max-retries", paramLabel = "N", description = "Resends for want of an ACK.")
  private int maxRetries = MacSettings.STANDARD.maxRetries();

  @Option(names = "--queue", paramLabel = "N", description = "Frames that a node can hold.")
  private int queue = 8;

  @Option(
      names = "--instant-cca",
      description = "Depart from the standard as ns-3 3.37 does: sense only as the CCA ends.")
  private boolean instantCca;

  void check() {
    within("--seed", 1, 1e9, seed);
    within("--max-be", 3, 8, maxExponent);
    within("--min-be", 0, maxExponent, minExponent);
    within("--max-backoffs", 0, 5, maxBackoffs);
    within("--max-retries", 0, 7, maxRetries);
    within("--queue", 1, 1000, queue);
  }

  int seed() {
    return seed;
  }

  int queue() {
    return queue;
  }

  MacSettings settings() {
    return new MacSettings(minExponent, maxExponent, maxBackoffs, maxRetries, instantCca);
  }

  static void checkPsdu(int bytes) {
    within("--psdu", 16, Oqpsk.MAX_PSDU_BYTES, bytes);
  }

  static void within(String option, double least, double most, double value) {
    if (!(value >= least && value <= most)) {
      throw BadInput.in(
          option,
          "is out of range",
          "Use a number from " + Numbers.format(least) + " to " + Numbers.format(most));
    }
  }
}
