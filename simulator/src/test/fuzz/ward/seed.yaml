version: 1
name: Station Süd 病棟
duration: 90m
seed: 7
radio: {channel: 15, pan_id: 4660, tx_power_dbm: 3, loss_at_1m_db: 48.5, exponent: 2.1, shadowing_db: 4,
        sensitivity_dbm: -97, wearable_loss_db: 11, capture_margin_db: 4, baud: 57600, noise_trace: traces/noise.txt}
rules:
  restlessness: false
  priorities: {restlessness: medium, rising: high, fall: high, risk_area: low}
  escalate_after: 45s
  proximity_mode: confirm
  touch_dbm: -42
  near_dbm: -62
  lead_db: 8
  dwell: 3s
  hold: 20s
  raise_held_rising: false
  hold_falls: true
  forgotten_after: 10m
  low_battery_v: 2.4
materials: {brick: 7.5, curtain: 0.5}
walls:
  - {from: [5, 0], to: [5, 4], material: brick}
  - {from: [0, 4], to: [10, 4], loss_db: 6}
rooms:
  - {name: "0101", outline: [[0, 0], [5, 0], [5, 4], [0, 4]], beds: [[1, 1], [3.5, 1]]}
  - {name: "No", outline: [[5, 0], [10, 0], [10, 4], [5, 4]]}
sockets: [[0.2, 3], [9.8, 3]]
base: {at: [9, 1]}
relays:
  - {id: 1, at: [4, 3], name: By the door, pinned: true, risk_area: Exit, risk_threshold_dbm: -70, radio: rcp, port: /dev/ttyACM0}
wearables:
  - {id: 42, at: [3.5, 1], battery_v: 2.8, recording: night.csv, placement: chest}
nurses:
  - {id: 200, at: [8, 2], name: "Night: first"}
interferers:
  - {at: [2, 2], power_dbm: 18, duty: 0.3, burst: 1.5ms, wifi_channel: 6, from: 1m, for: 5m, trace: wifi.txt}
links:
  - {from: 1, to: base, loss_db: 20, both_ways: true}
  - {from: 42, to: 1, pdr: 0.5}
script:
  - {t: 10s, wearable: 42, event: rising}
  - {t: 20s, nurse: 200, walk_to: [3.5, 1.5]}
  - {t: 30s, nurse: 200, action: press}
  - {t: 40s, nurse: 200, move_to: [8, 2]}
  - {t: 50s, wearable: 42, battery_v: 2.3}
  - {t: 60s, relay: 1, fault: drift, value: -40, for: 2m}
  - {t: 70s, base: true, fault: disk_full}
  - {t: 80s, link: [1, base], fault: lossy, value: 0.4, both_ways: false, for: 10s}
  - {t: 90s, link: [1, 0], fault: cut}
  - {t: 100s, air: true, fault: corrupt, value: 0.1, for: 1m}
