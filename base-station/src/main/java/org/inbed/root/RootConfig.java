package org.inbed.root;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.inbed.bedside.ContactDetector;
import org.inbed.event.NodeSetting;
import org.inbed.event.Role;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timing;
import org.inbed.radio.RadioSettings;
import org.inbed.ward.Bed;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Ward;
import org.inbed.ward.WardRules;

/**
 * All that the root is told at its start, and the source of every device's config.
 *
 * @param devices those that have a key, by ID
 * @param beds each wearable's bed in the ward file, counted from 1 through its rooms
 */
public record RootConfig(
    RadioModel radio,
    WardRules rules,
    WardKeys keys,
    SortedMap<Integer, Role> devices,
    Map<Integer, Integer> beds,
    Map<Integer, Map<Integer, Integer>> settings) {
  // Default thresholds as distances, so that they follow a calibrated radio model.
  private static final double RISK_METRES = 3.3;
  private static final double TOUCH_METRES = 0.1;
  private static final double TOUCH_MARGIN_DB = 4;
  private static final double NEAR_METRES = 1.3;

  /**
   * The base station's serial line can confirm about 100 frames a second; statuses get 6 of them.
   */
  private static final int STATUSES_PER_SECOND = 6;

  public static SortedMap<Integer, Role> devicesOf(Ward ward) {
    SortedMap<Integer, Role> devices = new TreeMap<>();
    ward.relays().forEach(relay -> devices.put(relay.id(), Role.RELAY));
    ward.nurses().forEach(nurse -> devices.put(nurse.id(), Role.NURSE));
    ward.wearables().forEach(wearable -> devices.put(wearable.id(), Role.WEARABLE));
    return devices;
  }

  public static RootConfig of(Ward ward, WardKeys keys) {
    SortedMap<Integer, Role> devices = devicesOf(ward);
    devices.keySet().retainAll(keys.deviceKeys().keySet());
    List<Bed> allBeds = ward.beds();
    Map<Integer, Integer> beds = new HashMap<>();
    ward.wearables()
        .forEach(
            wearable ->
                ward.bedAt(wearable.at())
                    .ifPresent(bed -> beds.put(wearable.id(), allBeds.indexOf(bed) + 1)));
    RadioModel radio = ward.radio();
    WardRules rules = ward.rules();
    Map<Integer, Map<Integer, Integer>> settings = new HashMap<>();
    ward.relays()
        .forEach(
            relay ->
                settings.put(
                    relay.id(),
                    Map.of(
                        NodeSetting.RISK_AREA.key(),
                        relay.riskArea().isPresent() ? 1 : 0,
                        NodeSetting.RISK_THRESHOLD_DBM.key(),
                        round(relay.riskThresholdDbm().orElse(wornRssi(radio, RISK_METRES))))));
    ContactDetector.Thresholds usual = ContactDetector.Thresholds.DEFAULTS;
    ward.nurses()
        .forEach(
            nurse ->
                settings.put(
                    nurse.id(),
                    Map.of(
                        NodeSetting.TOUCH_DBM.key(),
                            round(
                                rules
                                    .touchDbm()
                                    .orElse(wornRssi(radio, TOUCH_METRES) - TOUCH_MARGIN_DB)),
                        NodeSetting.NEAR_DBM.key(),
                            round(rules.nearDbm().orElse(wornRssi(radio, NEAR_METRES))),
                        NodeSetting.LEAD_DB.key(),
                            rules.leadDb().map(RootConfig::round).orElse(usual.leadDb()),
                        NodeSetting.DWELL_MS.key(),
                            rules
                                .dwell()
                                .map(dwell -> (int) dwell.toMillis())
                                .orElse(usual.dwellMillis()))));
    return new RootConfig(radio, rules, keys, devices, beds, settings);
  }

  private static double wornRssi(RadioModel radio, double metres) {
    return radio.txPowerDbm() - radio.wearableLossDb() - radio.distanceLossDb(metres);
  }

  private static int round(double value) {
    return (int) Math.round(value);
  }

  /** For one of {@link #devices}, or for the base station. */
  public NodeConfig nodeConfig(int device) {
    return keys.configFor(
        device,
        new RadioSettings(radio.panId(), device, radio.channel(), round(radio.txPowerDbm())),
        radio.baud(),
        settings.getOrDefault(device, Map.of()));
  }

  /** The time between a node's statuses: longer in a mesh so large that they would fill the air. */
  public int paceSeconds() {
    long meshNodes = devices.values().stream().filter(role -> role != Role.WEARABLE).count();
    return (int) Math.max(Timing.PACE_SECONDS, meshNodes / STATUSES_PER_SECOND);
  }
}
