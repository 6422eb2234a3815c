package org.inbed.ward;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.inbed.input.YamlNode;
import org.inbed.ward.WardRules.Priorities;

/** Turns a ward file's YAML into a {@link Ward}, noting every fault on the way. */
final class WardReader {
  static final Duration LONGEST = Duration.ofDays(3650);
  static final Duration DEFAULT_BURST = Duration.ofMillis(2);
  private static final Duration MILLISECOND = Duration.ofMillis(1);
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Duration DAY = Duration.ofDays(1);
  private static final int MAX_DEVICES = WardFile.MAX_DEVICES_OF_A_KIND;
  private static final int MAX_NAME_CHARS = 200;
  private static final double MAX_LOSS_DB = 200;

  private final DeviceIds ids = new DeviceIds();

  private WardReader() {}

  static Ward read(YamlNode root) {
    return new WardReader().ward(root);
  }

  private Ward ward(YamlNode root) {
    YamlNode version = root.get("version");
    if (version.integer(1, Integer.MAX_VALUE, WardFile.VERSION) > WardFile.VERSION) {
      version.fault("is newer than this program's " + WardFile.VERSION, "Upgrade inbed");
    }
    Materials materials = materials(root.get("materials"));
    List<String> materialNames = materials.names();
    Ward defaults = Ward.named("Ward");
    // Devices come before the links and the script, which refer to them.
    return new Ward(
        root.get("name").optional(WardReader::name).orElse(defaults.name()),
        root.get("duration").duration(SECOND, LONGEST, defaults.duration()),
        root.get("seed")
            .optional(n -> n.wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE))
            .orElse(defaults.seed()),
        root.get("checks").bool(defaults.checks()),
        radio(root.get("radio")),
        rules(root.get("rules")),
        materials,
        root.get("walls").list(WardFile.MAX_WALLS, n -> wall(n, materials, materialNames)),
        root.get("rooms").list(WardFile.MAX_ROOMS, WardReader::room),
        root.get("sockets").list(MAX_DEVICES, WardReader::point),
        root.get("base").optional(n -> point(n.get("at"))),
        root.get("relays").list(MAX_DEVICES, this::relay),
        root.get("wearables").list(MAX_DEVICES, this::wearable),
        root.get("nurses").list(MAX_DEVICES, this::nurse),
        root.get("interferers").list(1000, WardReader::interferer),
        root.get("links").list(MAX_DEVICES, this::link),
        root.get("script").items(WardFile.MAX_STEPS).stream()
            .flatMap(step -> new StepReader(step, ids).read().stream())
            .toList());
  }

  private static RadioModel radio(YamlNode node) {
    RadioModel usual = RadioModel.DEFAULTS;
    return new RadioModel(
        node.get("channel").integer(11, 26, usual.channel()),
        node.get("pan_id").integer(0, 0xFFFE, usual.panId()),
        node.get("tx_power_dbm").number(-50, 30, usual.txPowerDbm()),
        node.get("loss_at_1m_db").number(0, 120, usual.lossAt1mDb()),
        node.get("exponent").number(0.5, 8, usual.exponent()),
        node.get("shadowing_db").number(0, 30, usual.shadowingDb()),
        node.get("sensitivity_dbm").number(-130, -30, usual.sensitivityDbm()),
        node.get("wearable_loss_db").number(0, 60, usual.wearableLossDb()),
        node.get("capture_margin_db").number(0, 30, usual.captureMarginDb()),
        node.get("baud").integer(1200, 4_000_000, usual.baud()),
        node.get("noise_trace").optional(YamlNode::file));
  }

  private static WardRules rules(YamlNode node) {
    WardRules usual = WardRules.DEFAULTS;
    YamlNode priorities = node.get("priorities");
    return new WardRules(
        node.get("restlessness").bool(usual.restlessness()),
        new Priorities(
            priorities.get("restlessness").choice(usual.priorities().restlessness()),
            priorities.get("rising").choice(usual.priorities().rising()),
            priorities.get("fall").choice(usual.priorities().fall()),
            priorities.get("risk_area").choice(usual.priorities().riskArea())),
        node.get("escalate_after").duration(SECOND, DAY, usual.escalateAfter()),
        node.get("proximity_mode").choice(usual.proximityMode()),
        node.get("touch_dbm").optional(WardReader::rssi),
        node.get("near_dbm").optional(WardReader::rssi),
        node.get("lead_db").optional(n -> n.number(0, 60)),
        node.get("dwell").optional(n -> n.duration(Duration.ZERO, Duration.ofMinutes(10))),
        node.get("hold").duration(Duration.ZERO, Duration.ofHours(1), usual.hold()),
        node.get("raise_held_rising").bool(usual.raiseHeldRising()),
        node.get("hold_falls").bool(usual.holdFalls()),
        node.get("forgotten_after").duration(SECOND, DAY, usual.forgottenAfter()),
        node.get("low_battery_v").number(0, 6, usual.lowBatteryV()));
  }

  private static Materials materials(YamlNode node) {
    Map<String, Double> losses = new TreeMap<>();
    node.entries().forEach((name, loss) -> losses.put(name, loss.number(0, MAX_LOSS_DB)));
    return new Materials(losses);
  }

  private static Wall wall(YamlNode node, Materials materials, List<String> materialNames) {
    Point from = point(node.get("from"));
    Point to = point(node.get("to"));
    YamlNode material = node.get("material");
    YamlNode loss = node.get("loss_db");
    if (material.isPresent() && loss.isPresent()) {
      node.fault("has both material and loss_db", "Keep one, or set the loss under 'materials'");
    }
    if (loss.isPresent()) {
      return Wall.of(from, to, loss.number(0, MAX_LOSS_DB));
    }
    if (!material.isPresent()) {
      node.fault("has no material", "Add one such as 'material: brick', or 'loss_db: 7'");
      return Wall.of(from, to, 0);
    }
    return Wall.of(from, to, material.oneOf(materialNames), materials);
  }

  private static Room room(YamlNode node) {
    YamlNode outline = node.get("outline");
    List<Point> corners = outline.list(WardFile.MAX_OUTLINE_POINTS, WardReader::point);
    if (corners.size() < 3) {
      outline.fault(
          "needs three corners or more", "Write it like [[0, 0], [4, 0], [4, 3], [0, 3]]");
    }
    return new Room(
        node.get("name").optional(WardReader::name).orElse("Room"),
        corners,
        node.get("beds").list(1000, WardReader::point));
  }

  private Relay relay(YamlNode node) {
    Optional<String> riskArea = node.get("risk_area").optional(WardReader::name);
    YamlNode threshold = node.get("risk_threshold_dbm");
    if (threshold.isPresent() && riskArea.isEmpty()) {
      threshold.fault("has no risk area to apply to", "Add one such as 'risk_area: Main exit'");
    }
    return new Relay(
        ids.declare(node.get("id"), DeviceKind.RELAY),
        point(node.get("at")),
        node.get("name").optional(WardReader::name),
        node.get("pinned").bool(false),
        riskArea,
        threshold.optional(WardReader::rssi),
        node.get("radio").optional(n -> n.choice(Relay.Dongle.class)),
        node.get("port").optional(WardReader::name));
  }

  private Wearable wearable(YamlNode node) {
    return new Wearable(
        ids.declare(node.get("id"), DeviceKind.WEARABLE),
        point(node.get("at")),
        node.get("battery_v").number(0, 6, Wearable.FRESH_BATTERY_V),
        node.get("recording").optional(YamlNode::file),
        node.get("placement")
            .optional(n -> n.oneOf(Wearable.PLACEMENTS))
            .orElse(Wearable.PLACEMENTS.get(0)));
  }

  private Nurse nurse(YamlNode node) {
    return new Nurse(
        ids.declare(node.get("id"), DeviceKind.NURSE),
        point(node.get("at")),
        node.get("name").optional(WardReader::name));
  }

  private static Interferer interferer(YamlNode node) {
    return new Interferer(
        point(node.get("at")),
        node.get("power_dbm").number(-100, 60, 15),
        node.get("duty").number(0, 1, 1),
        node.get("burst").duration(Duration.ofNanos(10_000), DAY, DEFAULT_BURST),
        node.get("wifi_channel").optional(n -> n.integer(1, 14)),
        node.get("from").duration(Duration.ZERO, LONGEST, Duration.ZERO),
        lasts(node),
        node.get("trace").optional(YamlNode::file));
  }

  private LinkOverride link(YamlNode node) {
    var link =
        new LinkOverride(
            ids.any(node.get("from")),
            ids.other(node.get("to"), node.get("from")),
            node.get("loss_db").optional(n -> n.number(0, MAX_LOSS_DB)),
            node.get("pdr").optional(n -> n.number(0, 1)),
            node.get("both_ways").bool(false));
    if (link.lossDb().isPresent() == link.pdr().isPresent()) {
      node.fault("needs either loss_db or pdr", "Give exactly one of them");
    }
    return link;
  }

  static Optional<Duration> lasts(YamlNode node) {
    return node.get("for").optional(n -> n.duration(MILLISECOND, LONGEST));
  }

  static Point point(YamlNode node) {
    List<YamlNode> parts = node.isList() ? node.items(Integer.MAX_VALUE) : List.of();
    if (parts.size() != 2) {
      node.fault(
          node.isPresent() ? "must be two numbers" : "is missing",
          "Write it like [12.5, 3], in metres and with decimal points");
      return new Point(0, 0);
    }
    double limit = Point.MAX_COORDINATE;
    return new Point(parts.get(0).number(-limit, limit), parts.get(1).number(-limit, limit));
  }

  private static double rssi(YamlNode node) {
    return node.number(-130, 20);
  }

  private static String name(YamlNode node) {
    String name = node.text().strip();
    if (name.isEmpty() || name.length() > MAX_NAME_CHARS) {
      node.fault("is empty or too long", "Use 1 to " + MAX_NAME_CHARS + " characters");
    }
    return name;
  }
}
