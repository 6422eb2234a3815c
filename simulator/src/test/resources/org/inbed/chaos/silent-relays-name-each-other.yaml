version: 1
name: Storm 1989
duration: 280s
seed: 1989
checks: true

radio:
  channel: 12
  tx_power_dbm: 0
  loss_at_1m_db: 50
  exponent: 2.3
  shadowing_db: 3
  sensitivity_dbm: -95
  wearable_loss_db: 13

walls:
  - {from: [9, 0], to: [9, 8], loss_db: 5}
  - {from: [18, 0], to: [18, 8], loss_db: 5}
  - {from: [27, 0], to: [27, 8], loss_db: 5}
  - {from: [36, 0], to: [36, 8], loss_db: 5}

base: {at: [3.71, 0.65]}

relays:
  - {id: 2, at: [16.73, 7.46]}
  - {id: 3, at: [23.48, 2.71]}
  - {id: 4, at: [28.7, 1.66]}
  - {id: 5, at: [43.23, 1.31], radio: rcp}
  - {id: 6, at: [1.24, 2.97]}
  - {id: 7, at: [6.52, 7.33]}

wearables:
  - {id: 101, at: [37.28, 0.77]}
  - {id: 102, at: [9.81, 4.47]}
  - {id: 103, at: [20.31, 3.49]}
  - {id: 104, at: [28.14, 3.83]}
  - {id: 105, at: [20.87, 3.22]}

script:
  - {t: 31092ms, wearable: 102, event: fall}
  - {t: 36861ms, wearable: 101, event: restlessness}
  - {t: 48669ms, wearable: 105, event: fall}
  - {t: 55145ms, wearable: 103, event: restlessness}
  - {t: 105352ms, wearable: 103, event: rising}
  - {t: 106269ms, wearable: 101, event: fall}
  - {t: 120085ms, wearable: 102, event: rising}
  - {t: 126589ms, wearable: 101, event: rising}
  - {t: 142824ms, wearable: 103, event: fall}
  - {t: 147756ms, wearable: 104, event: fall}
  - {t: 154724ms, wearable: 103, event: rising}
  - {t: 209008ms, wearable: 104, event: restlessness}
  - {t: 211068ms, wearable: 101, event: fall}
  - {t: 211263ms, wearable: 101, event: restlessness}
  - {t: 232875ms, wearable: 104, event: restlessness}
  - {t: 232881ms, link: [0, 2], fault: cut, both_ways: false, for: 96920ms}
  - {t: 232881ms, link: [0, 3], fault: cut, both_ways: false, for: 96920ms}
  - {t: 232881ms, link: [0, 4], fault: cut, both_ways: false, for: 96920ms}
  - {t: 232881ms, link: [6, 2], fault: cut, both_ways: false, for: 96920ms}
  - {t: 232881ms, link: [6, 3], fault: cut, both_ways: false, for: 96920ms}
  - {t: 232881ms, link: [7, 2], fault: cut, both_ways: false, for: 96920ms}
  - {t: 232881ms, link: [7, 3], fault: cut, both_ways: false, for: 96920ms}
  - {t: 232881ms, link: [7, 4], fault: cut, both_ways: false, for: 96920ms}
