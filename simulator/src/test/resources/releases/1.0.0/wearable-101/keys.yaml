# Secret: the keys of one device. 'inbed provision' writes this file; do not edit it.
version: 1
device: 101
device_key: "1dcdd3046c434fa6cd5269c978d48739"
pseudonym: 0xFE0A
badge: 0x557951A8
link_keys:
  2: "0ae4ada892cceaf5e8ed5cf28b61103a"
