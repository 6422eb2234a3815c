# Yours to edit: 'inbed provision' never overwrites a config that has been changed.
version: 1
role: nurse
id: 201
keys: keys.yaml
state_dir: .
radio:
  driver: udp
  air_port: 18475
  ward_baud: 115200
  channel: 20
  pan_id: 0x1BED
  tx_power_dbm: 0
settings:
  touch_dbm: -44
  near_dbm: -66
  lead_db: 6
  dwell_ms: 2800
page:
  bind: 127.0.0.1
  port: 8081
beds:
  - "0101, bed 1"
  - "0101, bed 2"
