package org.inbed.sim.experiment;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.radio.Radio;
import org.inbed.sim.air.Oqpsk;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The share of frames that cross one link, against its signal-to-noise ratio. */
@Command(
    name = "link",
    description = "One sender, one receiver: frames received at each SNR, as CSV.",
    showDefaultValues = true,
    footer = "%nExample:%n  inbed experiment link --psdu=50 --snr=-2,-1,0")
final class LinkExperiment implements Callable<Integer> {
  private static final long PERIOD_MICROS = 100_000;
  private static final double NO_CUT_OFF_DB = 200;

  @Mixin private Output output;
  @Mixin private MacOptions mac;

  @Option(names = "--psdu", split = ",", paramLabel = "BYTES", description = "Frame lengths.")
  private List<Integer> sizes = List.of(20, 50, 127);

  @Option(
      names = "--snr",
      split = ",",
      paramLabel = "DB",
      showDefaultValue = Visibility.NEVER,
      description = "Signal-to-noise ratios. Default: -6 to 4 in steps of 0.5.")
  private List<Double> snrs = IntStream.rangeClosed(-12, 8).mapToObj(i -> i / 2.0).toList();

  @Option(names = "--frames", paramLabel = "N", description = "Frames for each row.")
  private int frames = 20_000;

  private long sent;
  private long received;

  @Override
  public Integer call() {
    mac.check();
    sizes.forEach(MacOptions::checkPsdu);
    snrs.forEach(snr -> MacOptions.within("--snr", -50, 100, snr));
    MacOptions.within("--frames", 1, 1e7, frames);
    var table = new Table();
    long seed = mac.seed();
    try (var progress = new Progress(output.err(), "link", (long) sizes.size() * snrs.size())) {
      for (int psdu : sizes) {
        for (double snr : snrs) {
          run(psdu, snr, new Rng(seed++));
          describe(table.addRow(), psdu, snr);
          progress.advance(1);
        }
      }
    }
    table.print(output);
    return Subcommand.DONE;
  }

  private void run(int psdu, double snr, Rng rng) {
    sent = 0;
    received = 0;
    double lossDb = -(ReferenceMedium.NOISE_DBM + snr);
    var medium = new ReferenceMedium(NO_CUT_OFF_DB, id -> IntStream.of(0, 1), (a, b) -> lossDb);
    var network = new Network(medium, 2, psdu, mac, rng, this::count);
    network.repeat(1, Radio.BROADCAST, PERIOD_MICROS, PERIOD_MICROS, PERIOD_MICROS * (frames + 1L));
    network.kernel.runUntil(Kernel.NEVER);
  }

  private void count(Network.Request request) {
    sent += request.transmissions;
    received += request.receptions;
  }

  private void describe(Table.Row row, int psdu, double snr) {
    double ber = Oqpsk.bitErrorRate(StrictMath.pow(10, snr / 10));
    row.whole("psdu_bytes", psdu)
        .general("snr_db", 6, snr)
        .real("rx_dbm", "%.3f", ReferenceMedium.NOISE_DBM + snr)
        .whole("sent", sent)
        .whole("received", received)
        .real("psr", "%.5f", (double) received / sent)
        .real("ber_annex_e", "%.5e", ber)
        .real("psr_formula_psdu", "%.5f", StrictMath.pow(1 - ber, 8 * psdu))
        .real("psr_formula_ppdu", "%.5f", StrictMath.pow(1 - ber, 8 * (psdu + Oqpsk.HEADER_BYTES)));
  }
}
