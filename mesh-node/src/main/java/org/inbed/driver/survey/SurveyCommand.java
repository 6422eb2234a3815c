package org.inbed.driver.survey;

import com.google.auto.service.AutoService;
import com.google.common.math.Quantiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.inbed.cli.Output;
import org.inbed.cli.Progress;
import org.inbed.cli.Subcommand;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.RadioConfig.Driver;
import org.inbed.driver.probe.Finding;
import org.inbed.driver.probe.Prober;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.driver.survey.SurveyRadio.Sample;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.input.BadInput;
import org.inbed.input.Numbers;
import org.inbed.radio.RadioSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed survey}. */
@AutoService(Subcommand.class)
@Command(
    name = "survey",
    description = "Measures the signal between two radios, and adds it to a CSV for 'calibrate'.",
    footer = {
      "",
      "Example: leave one radio sending, and run the second line at each spot.",
      "  inbed survey /dev/ttyUSB0 --beacon",
      "  inbed survey /dev/ttyUSB1 --distance 5 -o survey.csv"
    })
public final class SurveyCommand implements Subcommand {
  /** Not a ward's PAN, so that relays nearby never see these frames. */
  private static final int PAN_ID = 0x5356;

  private static final int MAX_ID = 65_000;
  private static final int NO_ID = MAX_ID + 1;
  private static final int MAX_COUNT = 10_000;

  /** Beyond this share lost, the frames that arrive overstate the signal. */
  private static final double MUCH_LOST = 0.1;

  record Spot(int frames, int lost, double medianRssiDbm) {}

  @Parameters(paramLabel = "PORT", description = "The dongle's serial port.")
  private Path port;

  @Option(names = "--beacon", description = "Be the sending end, until stopped.")
  private boolean beacon;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "CSV",
      description = "The survey to add to.")
  private @Nullable Path file;

  @Option(names = "--distance", paramLabel = "M", description = "Metres to the sending end.")
  private @Nullable String distance;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "The ward's node at whose place this radio is; in place of --distance.")
  private @Nullable Integer id;

  @Option(names = "--count", paramLabel = "N", description = "Frames to record (default: 20).")
  private int count = 20;

  @Option(
      names = "--duration",
      paramLabel = "D",
      description = "How long to send (default: 8h), or to wait (default: 10s + 300ms a frame).")
  private @Nullable Duration duration;

  @Option(names = "--channel", paramLabel = "N", description = "11 to 26 (default: 20).")
  private int channel = 20;

  @Option(names = "--power", paramLabel = "DBM", description = "Transmit power (default: 0).")
  private int powerDbm;

  @Mixin private Output output;

  @Override
  public Integer call() throws InterruptedException {
    requireRange("--channel", channel, RadioSettings.FIRST_CHANNEL, RadioSettings.LAST_CHANNEL);
    requireRange("--power", powerDbm, -40, 20);
    requireRange("--count", count, 1, MAX_COUNT);
    requireRange("--id", id == null ? 0 : id, 0, MAX_ID);
    if (beacon && file == null && distance == null) {
      return send();
    }
    if (beacon || file == null || (distance == null) == (id == null)) {
      throw new BadInput(
          "Give --beacon at the sending end. At the other, give -o with --distance or --id.");
    }
    if (distance != null) {
      requireRange("--distance", Numbers.parse(distance), 0.01, 10_000);
    }
    return record(new SurveyFile(file, id == null ? "distance_m,rssi_dbm" : "from,to,rssi_dbm"));
  }

  private int send() throws InterruptedException {
    try (SurveyRadio radio = openRadio()) {
      radio.awaitUp();
      output.err().println("Sending. Stop with Ctrl-C.");
      int sent = radio.beacon(duration == null ? Duration.ofHours(8) : duration);
      output.print(Map.of("sent", sent), out -> out.println("Sent " + sent + " beacons."));
      return sent > 0 ? DONE : CHECK_FAILED;
    }
  }

  private int record(SurveyFile survey) throws InterruptedException {
    survey.check();
    List<Sample> heard = listen();
    if (heard.isEmpty()) {
      String advice =
          ("No beacon was heard, so nothing was recorded. Check that the other radio runs 'inbed"
                  + " survey PORT --beacon' on channel %d, or move closer.")
              .formatted(channel);
      output.print(Map.of("frames", 0), out -> out.println(advice));
      return CHECK_FAILED;
    }
    if (heard.stream().map(Sample::source).distinct().count() > 1) {
      throw new BadInput("Several beacons are sending. Stop all but one, or change --channel.");
    }
    if (id != null && (heard.get(0).source() == NO_ID || heard.get(0).source() == id)) {
      throw BadInput.in("--id", "the beacon has no ID of its own", "Start it with its --id");
    }
    survey.append(heard.stream().map(this::row).toList());
    Spot spot = summarise(heard);
    if (spot.lost() > MUCH_LOST * (spot.lost() + spot.frames())) {
      output.err().println("Many frames were lost here, so these rows overstate the signal.");
    }
    output.print(
        spot,
        out ->
            out.printf(
                "Added %d frames to %s: median %s dBm, %d lost.%n",
                spot.frames(), survey.path(), Numbers.format(spot.medianRssiDbm()), spot.lost()));
    return DONE;
  }

  private List<Sample> listen() throws InterruptedException {
    Duration ample = Duration.ofSeconds(10).plusMillis(3 * SurveyRadio.BEACON_MILLIS * count);
    try (SurveyRadio radio = openRadio();
        var progress = new Progress(output.err(), "Listening", count)) {
      radio.awaitUp();
      return radio.record(count, duration == null ? ample : duration, progress);
    }
  }

  private String row(Sample sample) {
    String place =
        distance == null ? sample.source() + "," + id : Numbers.format(Numbers.parse(distance));
    return place + "," + sample.rssiDbm();
  }

  private static Spot summarise(List<Sample> heard) {
    int lost = 0;
    for (int i = 1; i < heard.size(); i++) {
      lost += Math.max(0, heard.get(i).number() - heard.get(i - 1).number() - 1);
    }
    double median = Quantiles.median().compute(heard.stream().map(Sample::rssiDbm).toList());
    return new Spot(heard.size(), lost, median);
  }

  private SurveyRadio openRadio() throws InterruptedException {
    Finding found = Prober.probe(port);
    if (found.driver() == null) {
      throw new BadInput(found.description());
    }
    var serial = new SerialSettings(port, found.baud());
    RadioConfig config =
        found.driver() == Driver.XBEE
            ? new RadioConfig.XBeeRadio(serial, ApiMode.ESCAPED)
            : new RadioConfig.RcpRadio(serial);
    int address = id != null ? id : beacon ? NO_ID : NO_ID + 1;
    var settings = new RadioSettings(PAN_ID, address, channel, powerDbm);
    return new SurveyRadio(config, settings, output.err()::println);
  }

  private static void requireRange(String option, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw BadInput.in(
          option,
          "the value is not in range",
          "Use a number from " + Numbers.format(min) + " to " + Numbers.format(max));
    }
  }
}
