version: 1
name: Storm 25
duration: 21s
seed: 25
checks: true

radio:
  channel: 23
  tx_power_dbm: 0
  loss_at_1m_db: 50
  exponent: 2.3
  shadowing_db: 1
  sensitivity_dbm: -95
  wearable_loss_db: 13

walls:
  - {from: [6, 0], to: [6, 8], loss_db: 13}
  - {from: [12, 0], to: [12, 8], loss_db: 13}
  - {from: [18, 0], to: [18, 8], loss_db: 13}

base: {at: [5.39, 3.2]}

wearables:
  - {id: 105, at: [22.41, 4.61]}

nurses:
  - {id: 201, at: [2.5, 3.58]}

script:
  - {t: 7806ms, nurse: 201, move_to: [14.73, 0.85]}
  - {t: 13267ms, wearable: 105, event: restlessness}
  - {t: 17657ms, nurse: 201, walk_to: [9.39, 6.41]}
  - {t: 20320ms, air: true, fault: replay, value: 14, for: 46960ms}
