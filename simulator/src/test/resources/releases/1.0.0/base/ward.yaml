version: 1
name: Station Süd
radio: {shadowing_db: 0}
rooms:
  - {name: "0101", outline: [[8, -3], [14, -3], [14, 3], [8, 3]], beds: [[12, 0], [12, 2]]}
base: {at: [0, 0]}
relays:
  - {id: 1, at: [9, 0]}
wearables:
  - {id: 101, at: [12, 0]}
nurses:
  - {id: 201, at: [1, 0]}
