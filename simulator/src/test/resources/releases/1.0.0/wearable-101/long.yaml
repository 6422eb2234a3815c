version: 1
role: wearable
id: 101
keys: keys.yaml
state_dir: /var/lib/inbed-node
battery: /sys/class/power_supply/battery/voltage_now
radio: {driver: xbee, port: /dev/ttyUSB0, channel: 20, pan_id: 0x1BED}
sensor:
  placement: thigh
  source: /dev/serial0
  baud: 115200
  settings: {}
