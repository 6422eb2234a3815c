package org.inbed.sim.experiment;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.input.BadInput;
import org.inbed.radio.RadioSettings;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.links.LinkTable;
import org.inbed.sim.links.LinkTrace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The channel model against a real building. */
@Command(
    name = "holdout",
    description =
        "Fits the channel model on half of a measured building's nodes, and predicts the links"
            + " among the other half.",
    footer =
        "%nExample:%n  inbed experiment holdout grenoble348-links.csv.gz grenoble348-nodes.csv")
final class HoldOutExperiment implements Callable<Integer> {
  private static final int FEWEST_LENGTHS = 3;

  record Result(
      int fittedNodes,
      int predictedNodes,
      int channels,
      ChannelFit fit,
      HoldOut error,
      List<ShadowCorrelation.Gap> shadowingCorrelation) {}

  @Mixin private Output output;

  @Parameters(index = "0", paramLabel = "LINKS", description = "A CSV of links, or a K7 trace.")
  private Path linksFile;

  @Parameters(index = "1", paramLabel = "NODES", description = "A CSV of id, x_m, y_m and z_m.")
  private Path nodesFile;

  @Option(names = "--seed", paramLabel = "N", description = "Chooses the halves. Default: 1.")
  private long seed = 1;

  @Option(names = "--by-side", description = "Fit on the west half, not on a random one.")
  private boolean bySide;

  @Override
  public Integer call() {
    var sites = new ArrayList<>(Site.read(nodesFile));
    LinkTrace trace = LinkTrace.read(linksFile);
    sites.removeIf(site -> !trace.nodes().contains(site.id()));
    List<LinkTable> channels =
        trace.channels().isEmpty()
            ? List.of(trace.frozen(RadioSettings.FIRST_CHANNEL))
            : trace.channels().stream().map(trace::frozen).toList();
    var rng = new Rng(seed);
    if (bySide) {
      sites.sort(Comparator.comparingDouble(site -> site.at().x()));
    } else {
      rng.stream("halves").shuffle(sites);
    }
    List<Site> seen = sites.subList(0, sites.size() / 2);
    List<Site> unseen = sites.subList(seen.size(), sites.size());
    double floorDbm = Survey.floorDbm(channels, seen);
    Survey fitted = requireEnough(new Survey(channels, seen, floorDbm));
    Survey predicted = requireEnough(new Survey(channels, unseen, floorDbm));
    ChannelFit fit = ChannelFit.of(fitted);
    var result =
        new Result(
            seen.size(),
            unseen.size(),
            channels.size(),
            fit,
            HoldOut.of(fit, fitted, predicted),
            new ShadowCorrelation(fit, rng.stream("shadowing")).over(channels, unseen));
    output.print(result, out -> summarise(out, result));
    return Subcommand.DONE;
  }

  private Survey requireEnough(Survey half) {
    if (half.bins().stream().filter(bin -> bin.read > 0).count() < FEWEST_LENGTHS) {
      throw BadInput.in(
          nodesFile,
          "a half of its nodes has links of fewer than " + FEWEST_LENGTHS + " lengths",
          "Give more positions, under the IDs that " + linksFile + " uses");
    }
    return half;
  }

  private static void summarise(PrintWriter out, Result result) {
    ChannelFit fit = result.fit();
    HoldOut error = result.error();
    out.printf(
        "Fitted on %d nodes: %.1f dBm at 1 m, exponent %.2f, shadowing %.1f dB,"
            + " sensitivity %.1f dBm.%n",
        result.fittedNodes(),
        fit.rssiAt1mDbm(),
        fit.exponent(),
        fit.sigmaDb(),
        fit.sensitivityDbm());
    out.printf(
        "Predicted %d links among the other %d nodes, on %d channels; %d are above the RSSI"
            + " floor.%n%n",
        error.links(), result.predictedNodes(), result.channels(), error.linksAboveFloor());
    out.println("           bias  RMS error  ignoring distance");
    out.printf(
        "RSSI, dB %6.1f %10.1f %18.1f%n",
        error.rssiBiasDb(), error.rssiRmseDb(), error.baselineRssiRmseDb());
    out.printf(
        "PDR      %6.3f %10.3f %18.3f%n%n",
        error.pdrBias(), error.pdrRmse(), error.baselinePdrRmse());
    out.println("Links with a PDR of 0.9 or more   measured  predicted");
    for (HoldOut.Band band : error.bands()) {
      out.printf(
          "  %4.0f to %4.0f m, %8d links  %7.1f %%  %7.1f %%%n",
          band.fromM(),
          band.toM(),
          band.links(),
          100 * band.measuredGood(),
          100 * band.predictedGood());
    }
    out.printf("%nCorrelation of shadowing          measured  simulated%n");
    for (ShadowCorrelation.Gap gap : result.shadowingCorrelation()) {
      out.printf(
          "  receivers %.1f to %.1f m apart   %9.2f  %9.2f%n",
          gap.fromM(), gap.toM(), gap.measured(), gap.simulated());
    }
  }
}
