package org.inbed.console.api;

import static org.inbed.store.UserRole.ADMINISTRATOR;
import static org.inbed.store.UserRole.NURSE;
import static org.inbed.store.UserRole.VIEWER;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.inbed.console.http.Api;
import org.inbed.console.http.Call;
import org.inbed.console.http.HttpError;
import org.inbed.station.Station;

/** The routes for open alarms. The station's rules decide what may be done to each. */
public final class AlarmsApi {
  private static final int MAX_MUTE_SECONDS = 300;
  private static final int MAX_REASON_LENGTH = 200;

  private final Station station;
  private final Watch watch;

  public AlarmsApi(Station station, Watch watch) {
    this.station = station;
    this.watch = watch;
  }

  public void addTo(Api api) {
    api.quick("GET alarms", VIEWER, call -> watch.requireLive().alarms());
    api.action("POST alarms/{id}/dismiss", NURSE, this::dismiss);
    api.action("POST alarms/{id}/on-my-way", NURSE, this::onMyWay);
    api.action("POST alarms/{id}/mute", NURSE, this::mute);
    api.action("POST alarms/{id}/end", ADMINISTRATOR, this::end);
  }

  private CompletableFuture<Void> dismiss(Call call) {
    long id = openAlarm(call);
    return station.submit((root, now) -> root.dismiss(now, id, call.user()));
  }

  private CompletableFuture<Void> onMyWay(Call call) {
    long id = openAlarm(call);
    return station.submit((root, now) -> root.onMyWay(now, id, call.user()));
  }

  private CompletableFuture<Void> mute(Call call) {
    long id = openAlarm(call);
    var duration = Duration.ofSeconds(call.body("seconds").integer("seconds", 1, MAX_MUTE_SECONDS));
    return station.submit((root, now) -> root.mute(now, id, duration, call.user()));
  }

  private CompletableFuture<Void> end(Call call) {
    long id = openAlarm(call);
    String reason = call.body("reason").line("reason", MAX_REASON_LENGTH);
    return station.submit((root, now) -> root.end(now, id, call.user(), reason));
  }

  private long openAlarm(Call call) {
    long id = call.id();
    if (station.alarms().stream().noneMatch(alarm -> alarm.id() == id)) {
      throw HttpError.notFound("That alarm is not open. It may have just ended.");
    }
    return id;
  }
}
