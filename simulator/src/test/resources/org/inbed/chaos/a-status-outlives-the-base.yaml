version: 1
name: Storm 4823
duration: 52s
seed: 4823
checks: true

radio:
  channel: 26
  tx_power_dbm: 0
  loss_at_1m_db: 50
  exponent: 2.3
  shadowing_db: 1
  sensitivity_dbm: -95
  wearable_loss_db: 13

walls:
  - {from: [7, 0], to: [7, 8], loss_db: 4}
  - {from: [14, 0], to: [14, 8], loss_db: 4}
  - {from: [21, 0], to: [21, 8], loss_db: 4}
  - {from: [28, 0], to: [28, 8], loss_db: 4}
  - {from: [35, 0], to: [35, 8], loss_db: 4}

base: {at: [24.14, 2.11]}

relays:
  - {id: 1, at: [1.87, 3.16]}
  - {id: 2, at: [12.56, 6.34], risk_area: Exit}
  - {id: 3, at: [15.05, 1.53]}
  - {id: 4, at: [22.35, 7.35], radio: rcp}
  - {id: 5, at: [34.04, 4.52], risk_area: Exit}
  - {id: 6, at: [39.33, 6.09]}
  - {id: 7, at: [38.13, 3.86], radio: rcp}
  - {id: 8, at: [1.33, 2.95], radio: rcp}

wearables:
  - {id: 101, at: [10.32, 5.09]}
  - {id: 102, at: [28.96, 6.8]}
  - {id: 103, at: [8.67, 0.97]}

script:
  - {t: 15ms, wearable: 102, event: rising}
  - {t: 405ms, wearable: 102, event: restlessness}
  - {t: 840ms, wearable: 101, event: rising}
  - {t: 844ms, wearable: 101, event: fall}
  - {t: 1447ms, wearable: 101, event: restlessness}
  - {t: 1447ms, wearable: 102, event: fall}
  - {t: 1461ms, wearable: 101, event: fall}
  - {t: 4785ms, wearable: 102, fault: deaf, for: 5100ms}
  - {t: 4917ms, base: true, fault: power_off, for: 14478ms}
  - {t: 5482ms, wearable: 101, event: restlessness}
  - {t: 5512ms, wearable: 103, event: restlessness}
  - {t: 6066ms, wearable: 102, event: rising}
  - {t: 6453ms, wearable: 102, event: fall}
  - {t: 9398ms, wearable: 101, event: rising}
  - {t: 9400ms, wearable: 101, event: restlessness}
  - {t: 10621ms, wearable: 103, event: rising}
  - {t: 10621ms, wearable: 101, event: rising}
  - {t: 10623ms, wearable: 101, event: restlessness}
  - {t: 10624ms, wearable: 102, event: fall}
  - {t: 10626ms, wearable: 103, event: rising}
  - {t: 10628ms, wearable: 102, event: restlessness}
  - {t: 10630ms, wearable: 101, event: fall}
  - {t: 11285ms, wearable: 101, event: restlessness}
  - {t: 13215ms, relay: 2, fault: rollback, for: 41154ms}
  - {t: 14983ms, wearable: 103, event: fall}
  - {t: 15562ms, wearable: 103, event: rising}
  - {t: 15873ms, wearable: 103, event: restlessness}
  - {t: 16056ms, relay: 5, fault: rollback, for: 57369ms}
  - {t: 18498ms, wearable: 103, event: restlessness}
  - {t: 19322ms, wearable: 102, event: restlessness}
  - {t: 20117ms, wearable: 103, event: restlessness}
  - {t: 21477ms, link: [4, 1], fault: cut, both_ways: false, for: 23618ms}
  - {t: 21477ms, link: [4, 3], fault: cut, both_ways: false, for: 23618ms}
  - {t: 21477ms, link: [4, 8], fault: cut, both_ways: false, for: 23618ms}
