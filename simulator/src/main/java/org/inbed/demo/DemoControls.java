package org.inbed.demo;

import static org.inbed.store.UserRole.NURSE;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.inbed.console.Console;
import org.inbed.console.http.Api;
import org.inbed.console.http.Body;
import org.inbed.console.http.Call;
import org.inbed.console.http.HttpError;
import org.inbed.live.RealTime;
import org.inbed.ward.Relay;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** The routes behind the demo's buttons. They are no part of the API that we keep. */
record DemoControls(Ward ward, Stage stage, Night night, RealTime air) implements Console.Controls {
  private record Spot(int id, String place) {}

  private record StageView(boolean automatic, List<Integer> switchedOff, List<Spot> wearables) {}

  @Override
  public void addTo(Api api) {
    List<Spot> spots =
        ward.wearables().stream().map(each -> new Spot(each.id(), place(each))).toList();
    api.slow(
        "GET demo",
        NURSE,
        call -> air.call(() -> new StageView(night.isOn(), stage.switchedOff(), spots)));
    add(api, "event", this::raise);
    add(api, "nurse", this::sendNurse);
    add(api, "power", this::power);
    add(api, "automatic", this::automatic);
  }

  private void add(Api api, String name, Function<Call, String> action) {
    api.slow(
        "POST demo/" + name, NURSE, call -> Map.of("message", air.call(() -> action.apply(call))));
  }

  private String raise(Call call) {
    Body body = call.body("wearable", "event");
    Wearable wearable = wearable(body);
    Stage.Event event = body.choice("event", Stage.Event.class);
    stage.raise(wearable, event);
    return switch (event) {
      case FALL -> "The patient has fallen.";
      case HEART_RATE -> "The alarm comes after two life signs, within half a minute.";
      case LOW_BATTERY -> "The next life sign will tell.";
      default -> "Done. No alarm rings if a nurse has only just been there.";
    };
  }

  private String sendNurse(Call call) {
    Wearable chosen = wearable(call.body("wearable"));
    List<Wearable> waiting =
        stage.waiting().stream().flatMap(alarm -> ward.wearable(alarm.device()).stream()).toList();
    Wearable target = waiting.isEmpty() || waiting.contains(chosen) ? chosen : waiting.get(0);
    stage.sendNurse(target);
    return "A nurse is going to the patient of " + place(target) + ".";
  }

  private String power(Call call) {
    Body body = call.body("relay", "on");
    Relay relay =
        ward.relay(body.integer("relay", 1, Ward.MAX_ID))
            .orElseThrow(() -> HttpError.notFound("The ward has no such relay."));
    stage.power(relay.id(), body.bool("on"));
    return "Relay "
        + relay.id()
        + (body.bool("on") ? " is starting." : " is off. The base station has yet to notice.");
  }

  private String automatic(Call call) {
    night.setOn(call.body("on").bool("on"));
    return night.isOn() ? "The night goes on." : "Nothing happens now unless you make it.";
  }

  private Wearable wearable(Body body) {
    return ward.wearable(body.integer("wearable", 0, Ward.MAX_ID))
        .orElseThrow(() -> HttpError.notFound("The ward has no such wearable."));
  }

  private String place(Wearable wearable) {
    return ward.nameOf(wearable.at());
  }
}
