version: 1
name: Storm 6707
duration: 83s
seed: 6707
checks: true

radio:
  channel: 23
  tx_power_dbm: 0
  loss_at_1m_db: 50
  exponent: 2.3
  shadowing_db: 6
  sensitivity_dbm: -95
  wearable_loss_db: 13

walls:
  - {from: [9, 0], to: [9, 8], loss_db: 14}
  - {from: [18, 0], to: [18, 8], loss_db: 14}

base: {at: [0.51, 5.11]}

relays:
  - {id: 1, at: [5.9, 1.74]}
  - {id: 2, at: [15.33, 6.61]}
  - {id: 3, at: [24.03, 5.24], risk_area: Exit}

wearables:
  - {id: 101, at: [22.84, 5.93]}
  - {id: 102, at: [5.02, 7.49]}

nurses:
  - {id: 201, at: [20.92, 6.56]}
  - {id: 202, at: [4.99, 5.01]}

script:
  - {t: 1760ms, wearable: 102, fault: wipe, for: 45ms}
  - {t: 2291ms, wearable: 101, event: rising}
  - {t: 2550ms, wearable: 102, event: fall}
  - {t: 4392ms, wearable: 102, event: restlessness}
  - {t: 5896ms, wearable: 102, event: fall}
  - {t: 6490ms, wearable: 101, event: rising}
  - {t: 6492ms, link: [101, 3], fault: lossy, value: 0.9, both_ways: false, for: 79ms}
  - {t: 7253ms, wearable: 101, event: rising}
  - {t: 7254ms, wearable: 101, event: rising}
  - {t: 9271ms, wearable: 101, event: restlessness}
  - {t: 10441ms, wearable: 102, event: restlessness}
  - {t: 13014ms, air: true, fault: corrupt, value: 0.44, for: 20922ms}
  - {t: 13360ms, wearable: 101, event: fall}
  - {t: 13703ms, wearable: 102, event: rising}
  - {t: 13709ms, base: true, fault: wipe, for: 2669ms}
  - {t: 14094ms, wearable: 101, event: restlessness}
  - {t: 14991ms, wearable: 102, event: rising}
  - {t: 16832ms, air: true, fault: corrupt, value: 0.01, for: 41311ms}
  - {t: 17215ms, wearable: 101, event: restlessness}
  - {t: 17216ms, wearable: 101, event: rising}
  - {t: 17218ms, wearable: 101, event: fall}
  - {t: 17218ms, wearable: 101, event: restlessness}
  - {t: 17219ms, wearable: 102, event: restlessness}
  - {t: 17876ms, nurse: 202, walk_to: [5.62, 7.49]}
  - {t: 18122ms, wearable: 101, event: rising}
  - {t: 18127ms, wearable: 101, fault: near_wrap, value: 8}
  - {t: 23262ms, link: [1, 0], fault: lossy, value: 0.7, both_ways: false, for: 14322ms}
  - {t: 24523ms, nurse: 201, move_to: [5.07, 7.49]}
  - {t: 24698ms, wearable: 102, event: restlessness}
  - {t: 25465ms, wearable: 102, event: restlessness}
  - {t: 27168ms, wearable: 102, event: restlessness}
  - {t: 27287ms, wearable: 101, event: rising}
  - {t: 30925ms, wearable: 102, event: fall}
  - {t: 31991ms, wearable: 102, event: rising}
  - {t: 32800ms, wearable: 101, event: restlessness}
  - {t: 33164ms, wearable: 101, event: fall}
  - {t: 33776ms, wearable: 102, event: fall}
  - {t: 34043ms, wearable: 101, event: restlessness}
  - {t: 34095ms, wearable: 102, event: restlessness}
  - {t: 34214ms, wearable: 101, event: rising}
  - {t: 34277ms, wearable: 101, event: restlessness}
  - {t: 34282ms, wearable: 101, fault: mute, for: 38158ms}
  - {t: 34490ms, wearable: 102, event: fall}
  - {t: 35495ms, wearable: 101, event: rising}
  - {t: 36827ms, wearable: 101, event: fall}
  - {t: 40524ms, wearable: 102, event: restlessness}
  - {t: 41645ms, wearable: 102, event: fall}
  - {t: 41821ms, wearable: 101, event: fall}
  - {t: 42051ms, wearable: 101, event: fall}
  - {t: 42250ms, wearable: 101, event: restlessness}
  - {t: 42754ms, wearable: 101, event: restlessness}
  - {t: 43994ms, wearable: 102, event: rising}
  - {t: 44128ms, wearable: 102, event: rising}
  - {t: 46552ms, nurse: 202, walk_to: [5.07, 7.49]}
