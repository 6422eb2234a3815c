# A nurse device's config; relay.yaml explains the common keys.
version: 1
role: nurse
id: 201
keys: keys.yaml
state_dir: /var/lib/inbed-node
# battery: /sys/class/power_supply/battery/voltage_now

radio: {driver: rcp, port: /dev/ttyACM0, baud: 115200, channel: 20, pan_id: 0x1BED}

# When the device counts as being at a bedside. 'inbed calibrate' measures these.
settings: {touch_dbm: -44, near_dbm: -66, lead_db: 7, dwell_ms: 2800}

page:
  # For a phone, use this device's address on its own hotspot or USB link.
  # 'inbed status' then shows the link, which holds a secret.
  bind: 127.0.0.1
  port: 8081

# In the order of the ward file: only a bed's number is on the air.
beds:
  - Room 1, bed 1
  - Room 1, bed 2
