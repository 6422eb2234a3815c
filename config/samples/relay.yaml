# A relay's config. 'inbed provision' writes one for each device; docs/configs.md lists every key.
version: 1
role: relay
id: 3 # As in the ward file.
keys: keys.yaml # Relative paths start at this file.
state_dir: /var/lib/inbed-node
log_level: info # error, warn, info or debug

radio:
  driver: xbee # xbee, rcp, or udp for the virtual air
  port: /dev/ttyUSB0 # A name in /dev/serial/by-id stays the same when dongles are replugged.
  baud: 115200
  channel: 20
  pan_id: 0x1BED
  tx_power_dbm: 0

# What the console sets over the mesh takes precedence.
settings:
  risk_area: true # Raise an alarm for any wearable that is heard this strongly.
  risk_threshold_dbm: -75
