package org.inbed.console.view;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.inbed.cli.Output;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;
import org.inbed.operator.Refused;

/** The measured links between working fixed nodes, as a K7 trace of one moment. */
public final class K7 {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The format wants a count of frames. The nodes report shares, so these stand as out of 100. */
  private static final int NOMINAL_FRAMES = 100;

  private K7() {}

  public static String of(Scene scene, Instant now) {
    String time = TIME.format(now);
    int channel = scene.network().channel();
    List<MeshNode> nodes =
        scene.network().nodes().stream().filter(node -> counts(node.id(), scene)).toList();
    Map<List<Integer>, String> rows = new LinkedHashMap<>();
    for (MeshNode node : nodes) {
      for (NetworkView.Link link : node.neighbours()) {
        if (counts(link.neighbour(), scene) && !scene.isOld(link.ageMillis())) {
          // The receiver's own measure wins. The sender's stands in where a report has left it out.
          rows.put(List.of(link.neighbour(), node.id()), figures(link.rssiDbm(), link.inPdr()));
          if (link.outPdr() != null) {
            rows.putIfAbsent(
                List.of(node.id(), link.neighbour()), figures(link.rssiDbm(), link.outPdr()));
          }
        }
      }
    }
    if (rows.isEmpty()) {
      throw new Refused("No link has been measured yet. Try again in a minute.");
    }
    var text =
        new StringBuilder(
            Output.toJson(
                new Header(
                    scene.places().ward().name(), time, time, nodes.size(), List.of(channel), 0)));
    text.append("\ndatetime,src,dst,channel,mean_rssi,pdr,tx_count\n");
    rows.forEach(
        (pair, figures) ->
            text.append(
                time
                    + ","
                    + pair.get(0)
                    + ","
                    + pair.get(1)
                    + ","
                    + channel
                    + ","
                    + figures
                    + "\n"));
    return text.toString();
  }

  record Header(
      String location,
      String startDate,
      String stopDate,
      int nodeCount,
      List<Integer> channels,
      int interframeDuration) {}

  private static boolean counts(int id, Scene scene) {
    return scene.isFixed(id) && scene.node(id).filter(node -> node.state() == State.UP).isPresent();
  }

  private static String figures(int rssiDbm, double pdr) {
    return String.format(Locale.ROOT, "%d,%.3f,%d", rssiDbm, pdr, NOMINAL_FRAMES);
  }
}
