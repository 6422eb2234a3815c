# Secret: the keys of one device. 'inbed provision' writes this file; do not edit it.
version: 1
device: 201
device_key: "1693967aab117126245bc25a038b3c24"
mesh_keys:
  1: "0b1ae8eda297cd51fbf69dfd2b45f65c"
  2: "8ec84038fa1269c1d0bd8a060a80e914"
