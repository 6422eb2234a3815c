# Yours to edit: 'inbed provision' never overwrites a config that has been changed.
version: 1
ward: ward.yaml
keys: keys.yaml
database: inbed.db
radio:
  driver: udp
  air_port: 18475
console:
  bind: 127.0.0.1
  port: 8080
