version: 1
ward: ward.yaml
keys: keys.yaml
database: inbed.db
label: nephrology
radio:
  driver: xbee
  port: /dev/ttyUSB0
console:
  bind: 127.0.0.1
  port: 8080
  hosts: [localhost]
mqtt:
  host: localhost
  port: 8883
  tls: true
  user: nephrology
  password_file: mqtt.password
  prefix: inbed
  timeout: 5s
  alarm_after: 15s
hl7:
  host: localhost
  port: 2575
  receiving_application: CALLS
  receiving_facility: HOSPITAL
  technical_alarms: true
  patient_names: false
