version: 1
role: nurse
id: 201
keys: keys.yaml
state_dir: /var/lib/inbed-node
battery: /sys/class/power_supply/battery/voltage_now
radio: {driver: rcp, port: /dev/ttyACM0, baud: 115200, channel: 20, pan_id: 0x1BED}
settings: {touch_dbm: -44, near_dbm: -66, lead_db: 6, dwell_ms: 2800}
page:
  bind: 127.0.0.1
  port: 8081
beds:
  - Room 1, bed 1
  - Room 1, bed 2
