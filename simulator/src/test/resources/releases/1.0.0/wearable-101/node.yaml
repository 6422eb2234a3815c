# Yours to edit: 'inbed provision' never overwrites a config that has been changed.
version: 1
role: wearable
id: 101
keys: keys.yaml
state_dir: .
radio:
  driver: udp
  air_port: 18475
  ward_baud: 115200
  channel: 20
  pan_id: 0x1BED
  tx_power_dbm: 0
sensor:
  placement: thigh
  # source: a serial port, a named pipe or a recording
