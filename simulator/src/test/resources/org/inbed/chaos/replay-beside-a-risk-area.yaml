version: 1
name: Storm 8
duration: 87s
seed: 8
checks: true

radio:
  channel: 24
  tx_power_dbm: 0
  loss_at_1m_db: 50
  exponent: 2.3
  shadowing_db: 0
  sensitivity_dbm: -95
  wearable_loss_db: 13

walls:
  - {from: [10, 0], to: [10, 8], loss_db: 13}
  - {from: [20, 0], to: [20, 8], loss_db: 13}
  - {from: [30, 0], to: [30, 8], loss_db: 13}
  - {from: [40, 0], to: [40, 8], loss_db: 13}

base: {at: [8.6, 4.18]}

relays:
  - {id: 2, at: [13.39, 2.17], risk_area: Exit}
  - {id: 3, at: [25.06, 5.51]}

wearables:
  - {id: 102, at: [23.54, 1.83]}

script:
  - {t: 79744ms, wearable: 102, event: fall}
  - {t: 83268ms, air: true, fault: replay, value: 12, for: 6732ms}
