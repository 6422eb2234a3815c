# An invented ward of 24 beds in two wings. `inbed demo` and `inbed simulate` use it when given no other.
# Every fire compartment has two relays, so that any one may fail.
version: 1
name: Linden ward
duration: 10m

radio:
  channel: 20
  shadowing_db: 1

walls:
  # The outer walls, around a garden.
  - {from: [0, 18], to: [0, 31], material: concrete}
  - {from: [0, 31], to: [54, 31], material: concrete}
  - {from: [54, 31], to: [54, 0], material: concrete}
  - {from: [54, 0], to: [14, 0], material: concrete}
  - {from: [14, 0], to: [14, 13], material: concrete}
  - {from: [14, 13], to: [42, 13], material: concrete}
  - {from: [42, 13], to: [42, 18], material: concrete}
  - {from: [42, 18], to: [0, 18], material: concrete}
  # Fire walls. Each costs the mesh a hop.
  - {from: [14, 18], to: [14, 31], material: brick}
  - {from: [28, 18], to: [28, 31], material: brick}
  - {from: [42, 18], to: [42, 31], material: brick}
  - {from: [42, 15.5], to: [54, 15.5], material: brick}
  - {from: [42, 0], to: [42, 13], material: brick}
  - {from: [28, 0], to: [28, 13], material: brick}
  # Partitions.
  - {from: [0, 23], to: [42, 23], material: drywall}
  - {from: [0, 26], to: [42, 26], material: drywall}
  - {from: [14, 5], to: [42, 5], material: drywall}
  - {from: [14, 8], to: [42, 8], material: drywall}
  - {from: [7, 18], to: [7, 23], material: drywall}
  - {from: [7, 26], to: [7, 31], material: drywall}
  - {from: [21, 18], to: [21, 23], material: drywall}
  - {from: [21, 26], to: [21, 31], material: drywall}
  - {from: [35, 18], to: [35, 23], material: drywall}
  - {from: [35, 26], to: [35, 31], material: drywall}
  - {from: [21, 0], to: [21, 5], material: drywall}
  - {from: [21, 8], to: [21, 13], material: drywall}
  - {from: [35, 0], to: [35, 5], material: drywall}
  - {from: [35, 8], to: [35, 13], material: drywall}
  - {from: [46, 5], to: [46, 26], material: glass}
  - {from: [42, 26], to: [46, 26], material: glass}
  - {from: [42, 5], to: [54, 5], material: drywall}

rooms:
  - {name: Room 1, outline: [[14, 26], [21, 26], [21, 31], [14, 31]], beds: [[15.8, 29.6], [19.2, 29.6]]}
  - {name: Room 2, outline: [[14, 18], [21, 18], [21, 23], [14, 23]], beds: [[15.8, 19.4], [19.2, 19.4]]}
  - {name: Room 3, outline: [[21, 26], [28, 26], [28, 31], [21, 31]], beds: [[22.8, 29.6], [26.2, 29.6]]}
  - {name: Room 4, outline: [[21, 18], [28, 18], [28, 23], [21, 23]], beds: [[22.8, 19.4], [26.2, 19.4]]}
  - {name: Room 5, outline: [[28, 26], [35, 26], [35, 31], [28, 31]], beds: [[29.8, 29.6], [33.2, 29.6]]}
  - {name: Room 6, outline: [[28, 18], [35, 18], [35, 23], [28, 23]], beds: [[29.8, 19.4], [33.2, 19.4]]}
  - {name: Room 7, outline: [[35, 26], [42, 26], [42, 31], [35, 31]], beds: [[36.8, 29.6], [40.2, 29.6]]}
  - {name: Room 8, outline: [[35, 0], [42, 0], [42, 5], [35, 5]], beds: [[36.8, 1.4], [40.2, 1.4]]}
  - {name: Room 9, outline: [[28, 8], [35, 8], [35, 13], [28, 13]], beds: [[29.8, 11.6], [33.2, 11.6]]}
  - {name: Room 10, outline: [[28, 0], [35, 0], [35, 5], [28, 5]], beds: [[29.8, 1.4], [33.2, 1.4]]}
  - {name: Room 11, outline: [[21, 8], [28, 8], [28, 13], [21, 13]], beds: [[22.8, 11.6], [26.2, 11.6]]}
  - {name: Room 12, outline: [[21, 0], [28, 0], [28, 5], [21, 5]], beds: [[22.8, 1.4], [26.2, 1.4]]}
  - {name: Office, outline: [[0, 26], [7, 26], [7, 31], [0, 31]]}
  - {name: Nurses' station, outline: [[7, 26], [14, 26], [14, 31], [7, 31]]}
  - {name: Waiting room, outline: [[0, 18], [7, 18], [7, 23], [0, 23]]}
  - {name: Treatment, outline: [[7, 18], [14, 18], [14, 23], [7, 23]]}
  - {name: Bathroom north, outline: [[35, 18], [42, 18], [42, 23], [35, 23]]}
  - {name: Bathroom south, outline: [[35, 8], [42, 8], [42, 13], [35, 13]]}
  - {name: Linen, outline: [[14, 8], [21, 8], [21, 13], [14, 13]]}
  - {name: Quiet room, outline: [[14, 0], [21, 0], [21, 5], [14, 5]]}
  - {name: Day room, outline: [[46, 15.5], [54, 15.5], [54, 31], [42, 31], [42, 26], [46, 26]]}
  - {name: Therapy, outline: [[46, 5], [54, 5], [54, 15.5], [46, 15.5]]}
  - {name: Stairs, outline: [[42, 0], [54, 0], [54, 5], [42, 5]]}
  - {name: North corridor, outline: [[0, 23], [42, 23], [42, 26], [0, 26]]}
  - {name: Link, outline: [[42, 5], [46, 5], [46, 26], [42, 26]]}
  - {name: South corridor, outline: [[14, 5], [42, 5], [42, 8], [14, 8]]}

base: {at: [10, 29.5]}

relays:
  - {id: 1, at: [12.5, 24.5], name: Station door}
  - {id: 2, at: [11, 19.5]}
  - {id: 3, at: [1.2, 24.5], risk_area: Main exit}
  - {id: 4, at: [18.5, 25.2]}
  - {id: 5, at: [23.5, 23.8]}
  - {id: 6, at: [32.5, 25.2]}
  - {id: 7, at: [37.5, 23.8]}
  - {id: 8, at: [44, 21]}
  - {id: 9, at: [48, 24]}
  - {id: 10, at: [44, 10.5]}
  - {id: 11, at: [48, 8]}
  - {id: 12, at: [52.5, 1.5], risk_area: Stairs}
  - {id: 13, at: [37.5, 7.2]}
  - {id: 14, at: [32.5, 5.8]}
  - {id: 15, at: [25.5, 7.2]}
  - {id: 16, at: [21.5, 5.8]}

wearables:
  - {id: 101, at: [15.8, 29.6]}
  - {id: 102, at: [19.2, 29.6]}
  - {id: 103, at: [15.8, 19.4]}
  - {id: 104, at: [19.2, 19.4]}
  - {id: 105, at: [22.8, 29.6]}
  - {id: 106, at: [26.2, 29.6]}
  - {id: 107, at: [22.8, 19.4]}
  - {id: 108, at: [26.2, 19.4]}
  - {id: 109, at: [29.8, 29.6]}
  - {id: 110, at: [33.2, 29.6]}
  - {id: 111, at: [29.8, 19.4]}
  - {id: 112, at: [33.2, 19.4]}
  - {id: 113, at: [36.8, 29.6]}
  - {id: 114, at: [40.2, 29.6]}
  - {id: 115, at: [36.8, 1.4]}
  - {id: 116, at: [40.2, 1.4]}
  - {id: 117, at: [29.8, 11.6]}
  - {id: 118, at: [33.2, 11.6]}
  - {id: 119, at: [29.8, 1.4]}
  - {id: 120, at: [33.2, 1.4]}
  - {id: 121, at: [22.8, 11.6]}
  - {id: 122, at: [26.2, 11.6]}
  - {id: 123, at: [22.8, 1.4]}
  - {id: 124, at: [26.2, 1.4]}

nurses:
  - {id: 201, at: [8.5, 27.5], name: Nurse A}
  - {id: 202, at: [12, 27.5], name: Nurse B}
  - {id: 203, at: [44, 13], name: Nurse C}

# Ten minutes of a night, for `inbed simulate`. The live demo makes up its own events.
script:
  - {t: 60s, wearable: 103, event: restlessness}
  - {t: 90s, wearable: 105, event: rising}
  - {t: 95s, nurse: 202, walk_to: [12, 24.5]}
  - {t: 99s, nurse: 202, walk_to: [22.8, 24.5]}
  - {t: 111s, nurse: 202, walk_to: [22.8, 29.2]}
  - {t: 130s, wearable: 105, event: lying}
  - {t: 150s, nurse: 202, move_to: [12, 27.5]}
  - {t: 240s, relay: 7, fault: power_off, for: 3m}
  - {t: 245s, wearable: 123, event: fall}
  - {t: 250s, nurse: 203, walk_to: [44, 6.5]}
  - {t: 257s, nurse: 203, walk_to: [22.8, 6.5]}
  - {t: 279s, nurse: 203, walk_to: [22.8, 1.8]}
  - {t: 320s, wearable: 123, event: lying}
  - {t: 330s, nurse: 203, move_to: [44, 13]}
  - {t: 450s, wearable: 102, walk_to: [19.2, 24.5]}
  - {t: 456s, wearable: 102, walk_to: [1.8, 24.5]}
