# A wearable's config; relay.yaml explains the common keys.
version: 1
role: wearable
id: 101
keys: keys.yaml
state_dir: /var/lib/inbed-node
# battery: /sys/class/power_supply/battery/voltage_now

radio: {driver: xbee, port: /dev/ttyUSB0, channel: 20, pan_id: 0x1BED}

sensor:
  placement: thigh # thigh, chest, waist or ecg
  source: /dev/serial0 # A serial port or named pipe with CSV lines, or a recording to play once.
  baud: 115200
  settings: {} # The detectors' settings, by the names in docs/detectors.md.
