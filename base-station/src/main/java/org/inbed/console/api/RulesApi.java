package org.inbed.console.api;

import static org.inbed.store.UserRole.ADMINISTRATOR;
import static org.inbed.store.UserRole.VIEWER;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.inbed.console.http.Api;
import org.inbed.console.http.Body;
import org.inbed.console.http.Call;
import org.inbed.console.http.HttpError;
import org.inbed.console.http.Words;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.operator.Policy;
import org.inbed.station.Station;
import org.inbed.store.Settings;

/** The routes for the alarm rules and the retention period. */
public final class RulesApi {
  private static final int LOWEST_BPM = 20;
  private static final int HIGHEST_BPM = 250;

  private record PolicyView(
      boolean restlessness,
      Map<String, String> priorities,
      String proximity,
      int heartRateLowBpm,
      int heartRateHighBpm) {}

  private final Station station;
  private final Settings settings;

  public RulesApi(Station station) {
    this.station = station;
    settings = station.store().settings();
  }

  public void addTo(Api api) {
    api.quick("GET policy", VIEWER, call -> view(station.policy()));
    api.action("PATCH policy", ADMINISTRATOR, this::changePolicy);
    api.quick(
        "GET retention", ADMINISTRATOR, call -> Map.of("days", settings.retention().toDays()));
    api.slow("PUT retention", ADMINISTRATOR, this::changeRetention);
  }

  private CompletableFuture<Void> changePolicy(Call call) {
    Body body =
        call.body(
            "restlessness", "priorities", "proximity", "heart_rate_low_bpm", "heart_rate_high_bpm");
    Policy policy = changed(station.policy(), body);
    if (policy.heartRateLowBpm() >= policy.heartRateHighBpm()) {
      throw HttpError.badRequest("The lower heart rate limit must be below the upper one.");
    }
    return station.submit((root, now) -> root.setPolicy(now, policy, call.user()));
  }

  private static Policy changed(Policy old, Body body) {
    Map<AlarmKind, Priority> priorities = new HashMap<>(old.priorities());
    if (body.has("priorities")) {
      Body given = body.object("priorities");
      for (String kind : given.fields()) {
        priorities.put(
            Words.parse(AlarmKind.class, "priorities", kind), given.choice(kind, Priority.class));
      }
    }
    return new Policy(
        body.has("restlessness") ? body.bool("restlessness") : old.restlessness(),
        priorities,
        body.has("proximity") ? body.choice("proximity", Policy.Proximity.class) : old.proximity(),
        bpm(body, "heart_rate_low_bpm", old.heartRateLowBpm()),
        bpm(body, "heart_rate_high_bpm", old.heartRateHighBpm()));
  }

  private static int bpm(Body body, String field, int old) {
    return body.has(field) ? body.integer(field, LOWEST_BPM, HIGHEST_BPM) : old;
  }

  private Object changeRetention(Call call) {
    int days = call.body("days").integer("days", 1, Settings.MAX_RETENTION_DAYS);
    settings.setRetention(Duration.ofDays(days));
    station.note(call.user(), "Set the retention period to " + days + " days");
    return Api.DONE;
  }

  private static PolicyView view(Policy policy) {
    Map<String, String> priorities = new LinkedHashMap<>();
    for (AlarmKind kind : AlarmKind.values()) {
      priorities.put(kind.label(), Words.of(policy.priorityOf(kind)));
    }
    return new PolicyView(
        policy.restlessness(),
        priorities,
        Words.of(policy.proximity()),
        policy.heartRateLowBpm(),
        policy.heartRateHighBpm());
  }
}
