# A small ward to run as real daemons on the virtual air: see docs/relay.md.
# An alarm needs three hops (wearable, relay 3 or 4, relay 1 or 2, base), and any relay may fail.
version: 1
name: Trial ward
radio:
  exponent: 3.5
  shadowing_db: 0
rooms:
  - name: Office
    outline: [[-2, -3], [4, -3], [4, 3], [-2, 3]]
  - name: Corridor
    outline: [[4, -3], [27, -3], [27, 3], [4, 3]]
  - name: Room 1
    outline: [[27, -3], [32, -3], [32, 3], [27, 3]]
    beds: [[30, 0]]
base: {at: [0, 0]}
relays:
  - {id: 1, at: [13, 1]}
  - {id: 2, at: [13, -1]}
  - {id: 3, at: [26, 1]}
  - {id: 4, at: [26, -1]}
wearables:
  - {id: 101, at: [30, 0]}
nurses:
  - {id: 201, at: [2, 0]}
