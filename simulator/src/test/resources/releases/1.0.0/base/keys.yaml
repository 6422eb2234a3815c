# Secret: all of a ward's keys. 'inbed provision' writes this file. Keep a backup.
version: 1
mesh_keys:
  1: "0b1ae8eda297cd51fbf69dfd2b45f65c"
  2: "8ec84038fa1269c1d0bd8a060a80e914"
device_keys:
  1: "4e4364b8b6543143841f6cb024997d43"
  101: "1dcdd3046c434fa6cd5269c978d48739"
  201: "1693967aab117126245bc25a038b3c24"
pseudonyms:
  101: 0xFE0A
revoked: []
