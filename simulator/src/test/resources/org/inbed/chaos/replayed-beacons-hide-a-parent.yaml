version: 1
name: Storm 5034
duration: 140s
seed: 5034
checks: true

radio:
  channel: 26
  tx_power_dbm: 0
  loss_at_1m_db: 50
  exponent: 2.3
  shadowing_db: 2
  sensitivity_dbm: -95
  wearable_loss_db: 13

walls:
  - {from: [6, 0], to: [6, 8], loss_db: 9}
  - {from: [12, 0], to: [12, 8], loss_db: 9}
  - {from: [18, 0], to: [18, 8], loss_db: 9}
  - {from: [24, 0], to: [24, 8], loss_db: 9}
  - {from: [30, 0], to: [30, 8], loss_db: 9}

base: {at: [3.02, 5.05]}

relays:
  - {id: 1, at: [3.12, 6.89]}
  - {id: 2, at: [11.22, 4.22]}
  - {id: 3, at: [13.84, 6.79]}
  - {id: 4, at: [20.26, 0.66]}
  - {id: 5, at: [26.25, 4.86]}
  - {id: 6, at: [31.86, 2.12]}
  - {id: 7, at: [34.15, 5.95]}

wearables:
  - {id: 101, at: [0.87, 3.48]}
  - {id: 103, at: [32.87, 6.76]}

script:
  - {t: 29125ms, relay: 3, fault: near_wrap, value: 7}
  - {t: 54964ms, air: true, fault: forge, value: 23, for: 1204ms}
  - {t: 63756ms, air: true, fault: replay, value: 24, for: 26244ms}
  - {t: 67864ms, relay: 7, fault: mute, for: 12038ms}
  - {t: 75600ms, relay: 5, fault: mute, for: 3962ms}
