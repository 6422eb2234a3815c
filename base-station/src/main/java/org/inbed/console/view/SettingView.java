package org.inbed.console.view;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.inbed.detect.Setting;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.MeshNode;
import org.jspecify.annotations.Nullable;

/**
 * Something that can be set on a device over the mesh.
 *
 * @param choices the names of the values from 0 up; empty for a number
 * @param value the last that the device confirmed; null while it is as provisioned
 */
public record SettingView(
    @JsonIgnore int key,
    String name,
    String unit,
    int min,
    int max,
    List<String> choices,
    @Nullable Integer value) {

  private static final Map<NodeSetting, List<String>> CHOICES =
      Map.of(
          NodeSetting.RISK_AREA, List.of("off", "on"),
          NodeSetting.LOG_LEVEL, List.of("error", "warn", "info", "debug"));

  public static List<SettingView> of(int device, Scene scene) {
    Role role = scene.node(device).map(MeshNode::role).orElse(Role.WEARABLE);
    Map<Integer, Integer> confirmed =
        scene
            .node(device)
            .map(MeshNode::settings)
            .or(() -> scene.wearable(device).map(NetworkView.Wearable::settings))
            .orElse(Map.of());
    List<SettingView> all = new ArrayList<>();
    for (NodeSetting each : NodeSetting.values()) {
      if (each.appliesTo(role)) {
        List<String> choices = CHOICES.getOrDefault(each, List.of());
        String unit = choices.isEmpty() && each != NodeSetting.RESTART ? each.unit() : "";
        all.add(
            new SettingView(
                each.key(),
                each.label(),
                unit,
                each.min(),
                each.max(),
                choices,
                confirmed.get(each.key())));
      }
    }
    if (role == Role.WEARABLE) {
      for (Setting each : Setting.values()) {
        int key = NodeSetting.DETECTOR_KEYS + each.key();
        all.add(
            new SettingView(
                key,
                each.label(),
                each.unit(),
                each.min(),
                each.max(),
                each.choices(),
                confirmed.get(key)));
      }
    }
    return all;
  }
}
