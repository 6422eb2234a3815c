version: 1
role: relay
id: 1
keys: keys.yaml
state_dir: /var/lib/inbed-node
log_level: info
radio:
  driver: xbee
  port: /dev/ttyUSB0
  baud: 115200
  channel: 20
  pan_id: 0x1BED
  tx_power_dbm: 0
settings:
  risk_area: true
  risk_threshold_dbm: -75
