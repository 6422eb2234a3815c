package org.inbed.score;

import static org.inbed.detect.Setting.BEAT_CLEARANCE;
import static org.inbed.detect.Setting.BEAT_HEIGHT;
import static org.inbed.detect.Setting.BEAT_RULE;
import static org.inbed.detect.Setting.FALLEN_ANGLE;
import static org.inbed.detect.Setting.FALL_RULE;
import static org.inbed.detect.Setting.FALL_TURN;
import static org.inbed.detect.Setting.IMPACT;
import static org.inbed.detect.Setting.IMPACT_SPEED;
import static org.inbed.detect.Setting.LYING_AFTER;
import static org.inbed.detect.Setting.RISE_ANGLE;
import static org.inbed.detect.Setting.RISE_LIFT;
import static org.inbed.detect.Setting.RISE_RULE;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Placement;
import org.inbed.detect.Setting;

/** The settings that are compared: the papers' plain rules, and the grids of cross-validation. */
final class Rules {
  private Rules() {}

  /** One setting and the values tried for it, in rising order. */
  record Axis(Setting setting, List<Integer> values) {
    Axis(Setting setting, Integer... values) {
      this(setting, List.of(values));
    }
  }

  static Map<String, DetectorSettings> plain(Protocol protocol, Placement placement) {
    DetectorSettings base = DetectorSettings.defaults(placement);
    var rules = new LinkedHashMap<String, DetectorSettings>();
    switch (protocol) {
      case FALLS -> {
        for (int choice = 1; choice <= FALL_RULE.max(); choice++) {
          DetectorSettings rule = base.with(FALL_RULE, choice);
          rules.put(FALL_RULE.format(choice), rule);
          rules.put(FALL_RULE.format(choice) + " + lying", rule.with(LYING_AFTER, 1));
        }
      }
      case THIGH_RISINGS, TRUNK_RISINGS -> rules.put("plain", base.with(RISE_RULE, 1));
      case BEATS -> rules.put("plain", base.with(BEAT_RULE, 1));
    }
    return rules;
  }

  static List<Axis> axes(Protocol protocol) {
    return switch (protocol) {
      case FALLS ->
          List.of(
              new Axis(IMPACT, 1500, 1700, 1900, 2100, 2300),
              new Axis(IMPACT_SPEED, 60, 80, 100, 120, 140),
              new Axis(FALL_TURN, 15, 30, 45, 60),
              new Axis(FALLEN_ANGLE, 30, 40, 50, 60));
      case THIGH_RISINGS -> List.of(new Axis(RISE_ANGLE, 30, 35, 40, 45, 50, 55));
      case TRUNK_RISINGS ->
          List.of(new Axis(RISE_ANGLE, 25, 30, 35), new Axis(RISE_LIFT, 0, 12, 14, 16, 18, 20, 24));
      case BEATS ->
          List.of(new Axis(BEAT_HEIGHT, 22, 27, 32), new Axis(BEAT_CLEARANCE, 200, 230, 270));
    };
  }

  /** Every combination of the axes' values. */
  static List<DetectorSettings> grid(Protocol protocol, Placement placement) {
    List<Axis> axes = axes(protocol);
    var grid = new ArrayList<DetectorSettings>();
    for (List<Integer> point : Lists.cartesianProduct(Lists.transform(axes, Axis::values))) {
      DetectorSettings settings = DetectorSettings.defaults(placement);
      for (int i = 0; i < axes.size(); i++) {
        settings = settings.with(axes.get(i).setting, point.get(i));
      }
      grid.add(settings);
    }
    return grid;
  }
}
