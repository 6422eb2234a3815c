package org.inbed.console.api;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.inbed.console.http.HttpError;
import org.inbed.console.http.Payload;
import org.inbed.console.problems.Diagnosis;
import org.inbed.console.problems.Problem;
import org.inbed.console.problems.RecentCounters;
import org.inbed.console.view.AlarmView;
import org.inbed.console.view.DeviceView;
import org.inbed.console.view.LinkView;
import org.inbed.console.view.Places;
import org.inbed.console.view.Scene;
import org.inbed.operator.NetworkView;
import org.inbed.station.Station;
import org.jspecify.annotations.Nullable;

/** Joins the station's snapshots into what the pages show, once for all of them. */
public final class Watch {
  /** The network with its problems. */
  record Picture(
      int channel,
      @Nullable Integer nextChannel,
      List<DeviceView> devices,
      List<LinkView> links,
      List<Problem> problems) {}

  record Survey(Scene scene, List<Problem> problems, Supplier<Payload> picture) {}

  private final Station station;
  private final Places places;
  private final RecentCounters recent = new RecentCounters();
  private volatile Survey survey;

  public Watch(Station station) {
    this.station = station;
    places = new Places(station.ward());
    survey = survey(station, places, recent);
  }

  Places places() {
    return places;
  }

  RecentCounters recent() {
    return recent;
  }

  Scene scene() {
    return scene(station, places);
  }

  /** Most urgent first. */
  Map<String, List<AlarmView>> alarms() {
    Scene scene = scene();
    return Map.of(
        "alarms", station.alarms().stream().map(alarm -> AlarmView.of(alarm, scene)).toList());
  }

  /** As of the last {@link #refresh}. */
  Survey survey() {
    return survey;
  }

  synchronized void refresh() {
    survey = survey(station, places, recent);
  }

  /** Turns the request down rather than pass off a stopped station's last state as the present. */
  Watch requireLive() {
    if (!station.responsive()) {
      throw new HttpError(503, "The base station has stopped working. Restart it.");
    }
    return this;
  }

  private static Scene scene(Station station, Places places) {
    return new Scene(places, station.network(), station.store().patients().current());
  }

  private static Survey survey(Station station, Places places, RecentCounters recent) {
    Scene scene = scene(station, places);
    NetworkView network = scene.network();
    recent.observe(network, TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    List<Problem> problems = Diagnosis.of(scene, station.alarms(), recent);
    return new Survey(
        scene,
        problems,
        Suppliers.memoize(
            () ->
                Payload.json(
                    new Picture(
                        network.channel(),
                        network.nextChannel(),
                        DeviceView.all(scene),
                        LinkView.all(scene),
                        problems))));
  }
}
