package org.inbed.console.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.inbed.store.UserRole.ADMINISTRATOR;
import static org.inbed.store.UserRole.VIEWER;

import com.google.common.primitives.Ints;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.inbed.console.http.Api;
import org.inbed.console.http.Body;
import org.inbed.console.http.Call;
import org.inbed.console.http.HttpError;
import org.inbed.console.http.Payload;
import org.inbed.console.http.Words;
import org.inbed.console.problems.Problem;
import org.inbed.console.view.DeviceView;
import org.inbed.console.view.HistoryView;
import org.inbed.console.view.K7;
import org.inbed.console.view.LinkView;
import org.inbed.console.view.PlanView;
import org.inbed.console.view.Scene;
import org.inbed.console.view.SettingView;
import org.inbed.input.Names;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.radio.RadioSettings;
import org.inbed.station.Station;
import org.inbed.store.Store;

/** The routes for the plan, the mesh and each device. */
public final class NetworkApi {
  private static final int MAX_HISTORY_HOURS = 30 * 24;

  private record CommandView(String description, String by, String progress, long ageMs) {}

  private record Detail(
      DeviceView device,
      List<LinkView> route,
      List<LinkView> neighbours,
      Map<String, Long> counters,
      Map<String, Long> recentCounters,
      List<SettingView> settings,
      List<CommandView> commands,
      List<Problem> problems) {}

  private final Station station;
  private final Watch watch;

  public NetworkApi(Station station, Watch watch) {
    this.station = station;
    this.watch = watch;
  }

  public void addTo(Api api) {
    Payload plan = Payload.json(PlanView.of(watch.places()));
    api.quick("GET ward", VIEWER, call -> plan);
    api.quick("GET network", VIEWER, call -> watch.requireLive().survey().picture().get());
    api.quick(
        "GET problems",
        VIEWER,
        call -> Map.of("problems", watch.requireLive().survey().problems()));
    api.quick("GET links.k7.gz", VIEWER, this::links);
    api.quick("GET devices/{id}", VIEWER, this::detail);
    api.slow("GET devices/{id}/history", VIEWER, this::history);
    api.action("POST devices/{id}/settings", ADMINISTRATOR, this::configure);
    api.slow("POST devices/{id}/set-aside", ADMINISTRATOR, this::setAside);
    api.action("PUT channel", ADMINISTRATOR, this::changeChannel);
  }

  private Payload links(Call call) {
    String trace = K7.of(watch.scene(), station.store().clock().instant());
    call.offerAs("links.k7.gz");
    return new Payload("application/gzip", Payload.gzip(trace.getBytes(UTF_8)));
  }

  private Detail detail(Call call) {
    Scene scene = watch.requireLive().scene();
    DeviceView device = device(call, scene);
    int id = device.id();
    List<Integer> route = scene.route(id);
    return new Detail(
        device,
        IntStream.range(1, route.size())
            .mapToObj(i -> LinkView.between(route.get(i - 1), route.get(i), scene))
            .toList(),
        scene.node(id).map(MeshNode::neighbours).orElse(List.of()).stream()
            .map(link -> LinkView.between(id, link.neighbour(), scene))
            .toList(),
        scene.node(id).map(MeshNode::counters).orElse(Map.of()),
        watch.recent().of(id),
        SettingView.of(id, scene),
        scene.network().commands().stream()
            .filter(command -> command.device() == id)
            .map(
                command ->
                    new CommandView(
                        command.description(),
                        command.by(),
                        Words.of(command.progress()),
                        command.ageMillis()))
            .toList(),
        watch.survey().problems().stream()
            .filter(problem -> problem.devices().contains(id))
            .toList());
  }

  private HistoryView history(Call call) {
    Duration span = Duration.ofHours(call.queryNumber("hours", 1, MAX_HISTORY_HOURS).orElse(24L));
    Store store = station.store();
    return HistoryView.of(
        store
            .history()
            .of(device(call, watch.scene()).id(), store.clock().millis() - span.toMillis()));
  }

  private CompletableFuture<Void> configure(Call call) {
    Scene scene = watch.scene();
    int id = device(call, scene).id();
    Body body = call.body("name", "value");
    String name = body.text("name");
    SettingView setting =
        SettingView.of(id, scene).stream()
            .filter(each -> each.name().equals(name))
            .findAny()
            .orElseThrow(
                () ->
                    HttpError.badRequest("This device has no setting " + Names.quote(name) + "."));
    int value = body.integer("value", setting.min(), setting.max());
    return station.submit((root, now) -> root.command(now, id, setting.key(), value, call.user()));
  }

  private Object setAside(Call call) {
    station.admissions().setAside(device(call, watch.scene()).id(), call.user());
    return Api.DONE;
  }

  private CompletableFuture<Void> changeChannel(Call call) {
    int channel =
        call.body("channel")
            .integer("channel", RadioSettings.FIRST_CHANNEL, RadioSettings.LAST_CHANNEL);
    return station.submit((root, now) -> root.changeChannel(now, channel, call.user()));
  }

  private static DeviceView device(Call call, Scene scene) {
    return DeviceView.find(Ints.saturatedCast(call.id()), scene)
        .orElseThrow(() -> HttpError.notFound("The ward has no such device."));
  }
}
