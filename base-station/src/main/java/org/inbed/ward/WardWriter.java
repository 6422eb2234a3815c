package org.inbed.ward;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;

/** Spells a ward as YAML, one wall or device to a line, leaving out what is at its default. */
final class WardWriter {
  private final Ward ward;
  private final Path folder;
  private final StringBuilder out = new StringBuilder();

  WardWriter(Ward ward, Path folder) {
    this.ward = ward;
    this.folder = folder;
  }

  String yaml() {
    YamlFields head = new YamlFields(folder);
    head.put("version", WardFile.VERSION);
    head.put("name", ward.name());
    head.put("duration", ward.duration());
    head.putUnless(Ward.named("").seed(), "seed", ward.seed());
    head.putUnless(false, "checks", ward.checks());
    head.pairs().forEach(pair -> out.append(pair).append('\n'));
    section("radio", fields(ward.radio(), WardWriter::radio).pairs());
    section("rules", fields(ward.rules(), this::rules).pairs());
    var materials = new YamlFields(folder);
    ward.materials()
        .overrides()
        .forEach((name, loss) -> materials.put(YamlFields.text(name), loss));
    section("materials", materials.pairs());
    list("walls", ward.walls(), this::wall);
    list("rooms", ward.rooms(), WardWriter::room);
    section("sockets", ward.sockets().stream().map(socket -> "- " + socket).toList());
    ward.base().ifPresent(at -> out.append("\nbase: {at: ").append(at).append("}\n"));
    list("relays", ward.relays(), WardWriter::relay);
    list("wearables", ward.wearables(), WardWriter::wearable);
    list("nurses", ward.nurses(), WardWriter::nurse);
    list("interferers", ward.interferers(), WardWriter::interferer);
    list("links", ward.links(), WardWriter::link);
    list("script", ward.script(), this::step);
    return out.toString();
  }

  private <T> YamlFields fields(T item, BiConsumer<T, YamlFields> speller) {
    var fields = new YamlFields(folder);
    speller.accept(item, fields);
    return fields;
  }

  private <T> void list(String key, List<T> items, BiConsumer<T, YamlFields> speller) {
    section(
        key,
        items.stream().map(item -> fields(item, speller)).map(f -> "- " + f.spell(f)).toList());
  }

  private void section(String key, List<String> lines) {
    if (!lines.isEmpty()) {
      out.append('\n').append(key).append(":\n");
      lines.forEach(line -> out.append("  ").append(line).append('\n'));
    }
  }

  /** The model that a plan rests on is always written out. */
  private static void radio(RadioModel radio, YamlFields to) {
    RadioModel usual = RadioModel.DEFAULTS;
    to.put("channel", radio.channel());
    to.putUnless(usual.panId(), "pan_id", radio.panId());
    to.put("tx_power_dbm", radio.txPowerDbm());
    to.put("loss_at_1m_db", radio.lossAt1mDb());
    to.put("exponent", radio.exponent());
    to.put("shadowing_db", radio.shadowingDb());
    to.put("sensitivity_dbm", radio.sensitivityDbm());
    to.put("wearable_loss_db", radio.wearableLossDb());
    to.putUnless(usual.captureMarginDb(), "capture_margin_db", radio.captureMarginDb());
    to.putUnless(usual.baud(), "baud", radio.baud());
    to.put("noise_trace", radio.noiseTrace());
  }

  private void rules(WardRules rules, YamlFields to) {
    WardRules usual = WardRules.DEFAULTS;
    to.putUnless(usual.restlessness(), "restlessness", rules.restlessness());
    if (!rules.priorities().equals(usual.priorities())) {
      to.put("priorities", fields(rules.priorities(), WardWriter::priorities));
    }
    to.putUnless(usual.escalateAfter(), "escalate_after", rules.escalateAfter());
    to.putUnless(usual.proximityMode(), "proximity_mode", rules.proximityMode());
    to.put("touch_dbm", rules.touchDbm());
    to.put("near_dbm", rules.nearDbm());
    to.put("lead_db", rules.leadDb());
    to.put("dwell", rules.dwell());
    to.putUnless(usual.hold(), "hold", rules.hold());
    to.putUnless(usual.raiseHeldRising(), "raise_held_rising", rules.raiseHeldRising());
    to.putUnless(usual.holdFalls(), "hold_falls", rules.holdFalls());
    to.putUnless(usual.forgottenAfter(), "forgotten_after", rules.forgottenAfter());
    to.putUnless(usual.lowBatteryV(), "low_battery_v", rules.lowBatteryV());
  }

  private static void priorities(WardRules.Priorities priorities, YamlFields to) {
    to.put("restlessness", priorities.restlessness());
    to.put("rising", priorities.rising());
    to.put("fall", priorities.fall());
    to.put("risk_area", priorities.riskArea());
  }

  private void wall(Wall wall, YamlFields to) {
    to.put("from", wall.from());
    to.put("to", wall.to());
    to.put("material", wall.material());
    if (wall.material().isEmpty()) {
      to.put("loss_db", wall.lossDb());
    }
  }

  private static void room(Room room, YamlFields to) {
    to.put("name", room.name());
    to.put("outline", room.outline());
    to.putUnless(List.of(), "beds", room.beds());
  }

  private static void relay(Relay relay, YamlFields to) {
    to.put("id", relay.id());
    to.put("at", relay.at());
    to.put("name", relay.name());
    to.putUnless(false, "pinned", relay.pinned());
    to.put("risk_area", relay.riskArea());
    to.put("risk_threshold_dbm", relay.riskThresholdDbm());
    to.put("radio", relay.radio());
    to.put("port", relay.port());
  }

  private static void wearable(Wearable wearable, YamlFields to) {
    to.put("id", wearable.id());
    to.put("at", wearable.at());
    to.putUnless(Wearable.FRESH_BATTERY_V, "battery_v", wearable.batteryV());
    to.put("recording", wearable.recording());
    to.putUnless(Wearable.PLACEMENTS.get(0), "placement", wearable.placement());
  }

  private static void nurse(Nurse nurse, YamlFields to) {
    to.put("id", nurse.id());
    to.put("at", nurse.at());
    to.put("name", nurse.name());
  }

  private static void interferer(Interferer interferer, YamlFields to) {
    to.put("at", interferer.at());
    to.put("power_dbm", interferer.powerDbm());
    to.put("duty", interferer.duty());
    to.put("burst", interferer.burst());
    to.put("wifi_channel", interferer.wifiChannel());
    to.putUnless(Duration.ZERO, "from", interferer.from());
    to.put("for", interferer.lasts());
    to.put("trace", interferer.trace());
  }

  private static void link(LinkOverride link, YamlFields to) {
    to.put("from", link.from());
    to.put("to", link.to());
    to.put("loss_db", link.lossDb());
    to.put("pdr", link.pdr());
    to.putUnless(false, "both_ways", link.bothWays());
  }

  private void step(Step step, YamlFields to) {
    to.put("t", step.t());
    if (step instanceof Step.Detect detect) {
      deviceStep(detect.wearable(), "event", detect.event(), to);
    } else if (step instanceof Step.Walk walk) {
      deviceStep(walk.device(), "walk_to", walk.to(), to);
    } else if (step instanceof Step.Move move) {
      deviceStep(move.device(), "move_to", move.to(), to);
    } else if (step instanceof Step.Battery battery) {
      deviceStep(battery.device(), "battery_v", battery.volts(), to);
    } else if (step instanceof Step.Press press) {
      deviceStep(press.nurse(), "action", "press", to);
    } else if (step instanceof Step.DeviceFault fault) {
      deviceStep(fault.device(), "fault", fault.fault(), to);
      to.put("value", fault.value());
      to.put("for", fault.lasts());
    } else if (step instanceof Step.LinkFault fault) {
      to.put("link", List.of(fault.from(), fault.to()));
      to.put("fault", fault.pdr() == 0 ? "cut" : "lossy");
      to.putUnless(0.0, "value", fault.pdr());
      to.putUnless(true, "both_ways", fault.bothWays());
      to.put("for", fault.lasts());
    } else if (step instanceof Step.AirFault fault) {
      to.put("air", true);
      to.put("fault", fault.fault());
      to.put("value", fault.value());
      to.put("for", fault.lasts());
    }
  }

  private void deviceStep(int id, String verb, Object argument, YamlFields to) {
    DeviceKind kind =
        ward.kindOf(id)
            .orElseThrow(() -> new IllegalArgumentException("the script names no device: " + id));
    to.put(kind.word(), kind == DeviceKind.BASE ? (Object) true : (Object) id);
    to.put(verb, argument);
  }
}
