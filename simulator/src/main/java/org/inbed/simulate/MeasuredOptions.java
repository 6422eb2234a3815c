package org.inbed.simulate;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.inbed.input.BadInput;
import org.inbed.routing.Tuning;
import org.inbed.sim.links.LinkTrace;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Ward;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a measured network in place of a ward file. */
final class MeasuredOptions {
  private static final Duration USUAL_DURATION = Duration.ofHours(1);

  @Option(
      names = "--links",
      paramLabel = "TRACE",
      description = "A measured network: a K7 trace, or a CSV of links.")
  private @Nullable Path file;

  @Option(
      names = "--root",
      paramLabel = "ID",
      description = "The trace's node that is the base station.")
  private @Nullable Integer root;

  @Option(names = "--channel", paramLabel = "N", description = "The channel, 11 to 26.")
  private @Nullable Integer channel;

  @Option(
      names = "--replay",
      description = "Follow the trace in time. Otherwise each link stays at its mean.")
  private boolean replay;

  @Nullable Path file() {
    return file;
  }

  /** For a ward file: the channel in place of its own. */
  Ward applyTo(Ward ward) {
    if (root != null || replay) {
      throw BadInput.in(
          replay ? "--replay" : "--root",
          "is for a measured network",
          "Add --links TRACE, or leave it out");
    }
    return channel == null ? ward : ward.withRadio(ward.radio().withChannel(checked(channel)));
  }

  private static int checked(int channel) {
    if (!Tuning.isChannel(channel)) {
      throw BadInput.in(
          "--channel", channel + " is no IEEE 802.15.4 channel", "Give one from 11 to 26");
    }
    return channel;
  }

  Scenario scenario(Path path, @Nullable Duration duration, int alarms, List<Integer> kill) {
    if (channel != null) {
      checked(channel);
    }
    LinkTrace trace = LinkTrace.read(path);
    if (root == null) {
      throw BadInput.in(
          path,
          "does not say which node is the base station",
          "Add --root ID, such as --root " + trace.nodes().first());
    }
    trace.requireNode(root, "--root");
    kill.forEach(id -> trace.requireNode(id, "--kill"));
    if (kill.contains(root)) {
      throw BadInput.in("--kill", root + " is the root", "Name relays only");
    }
    if (alarms > 0 && kill.size() + 1 >= trace.nodes().size()) {
      throw BadInput.in("--kill", "leaves no relay to raise alarms", "Name fewer relays");
    }
    if (channel == null && trace.channels().size() > 1) {
      throw BadInput.in(path, "has the channels " + trace.channels(), "Choose one with --channel");
    }
    int used =
        channel != null
            ? channel
            : trace.channels().isEmpty() ? RadioModel.DEFAULTS.channel() : trace.channels().first();
    return new Scenario.OfLinks(
        path.getFileName() + ", channel " + used,
        replay ? trace.replayed(used) : trace.frozen(used),
        trace.nodes(),
        root,
        used,
        Objects.requireNonNullElse(duration, USUAL_DURATION),
        alarms,
        kill);
  }

  int root() {
    return Objects.requireNonNullElse(root, Ward.BASE_ID);
  }
}
