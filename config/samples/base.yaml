# A base station's config. `inbed provision` writes one for your ward; this one explains every key.
# Check it with `inbed base base.yaml --check`. Relative paths start at this file's folder.
version: 1

ward: ward.yaml
keys: keys.yaml                    # from `inbed provision`; for its owner's eyes alone
database: /var/lib/inbed-base/inbed.db  # created at the first start; its folder must exist

# The ward's name in MQTT topics, metrics and HL7. No two wards of a hospital may share one.
# Left out, it is made from the name in the ward file.
label: nephrology

radio:                             # docs/radios.md
  driver: xbee                     # xbee, rcp, or udp for the virtual air
  port: /dev/ttyUSB0               # a name in /dev/serial/by-id survives replugging

console:                           # docs/console.md
  bind: 127.0.0.1                  # 0.0.0.0, with tls, lets phones and Prometheus in
  port: 8080
  # hosts: [nephrology.hospital.example]
  # tls: {certificate: console.crt, key: console.key}

# mqtt:                            # docs/integrations.md
#   host: broker.hospital.example
#   port: 8883                     # 1883 without tls
#   tls: {ca: hospital-ca.pem}     # or true; add certificate and key to show one of ours
#   user: nephrology
#   password_file: mqtt.password
#   prefix: inbed
#   timeout: 5s                    # to connect, and for each acknowledgement
#   alarm_after: 15s               # a failure that lasts this long is a technical alarm

# hl7:                             # takes tls, timeout and alarm_after too
#   host: calls.hospital.example
#   port: 2575
#   receiving_application: CALLS
#   receiving_facility: HOSPITAL
#   technical_alarms: true
#   patient_names: false
