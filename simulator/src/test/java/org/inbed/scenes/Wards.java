package org.inbed.scenes;

/** Small wards in which each wall can be crossed once, but no two together. */
final class Wards {
  static final String FLOOR =
      """
      radio: {shadowing_db: 0}
      walls:
        - {from: [8, -30], to: [8, 30], loss_db: 10}
        - {from: [23, -30], to: [23, 30], loss_db: 10}
        - {from: [38, -30], to: [38, 30], loss_db: 10}
      rooms:
        - {name: Station, outline: [[-7, -9], [8, -9], [8, 9], [-7, 9]]}
        - {name: Near room, outline: [[8, -9], [23, -9], [23, 9], [8, 9]], beds: [[15, 4], [17, 4]]}
        - {name: Middle room, outline: [[23, -9], [38, -9], [38, 9], [23, 9]], beds: [[31, 3]]}
        - {name: Far room, outline: [[38, -9], [53, -9], [53, 9], [38, 9]], beds: [[46, 3], [46, -3]]}
      base: {at: [0, 0]}
      """;

  /** Base, 1, 2 and 3 in a line. Wearable 41 is at relay 1, 42 at 2, and 43 and 44 at 3. */
  static final String LINE =
      FLOOR
          + """
          relays: [{id: 1, at: [15, 0]}, {id: 2, at: [30, 0]}, {id: 3, at: [45, 0]}]
          wearables:
            - {id: 41, at: [15, 4]}
            - {id: 42, at: [31, 3]}
            - {id: 43, at: [46, 3]}
            - {id: 44, at: [46, -3]}
          """;

  /** Relay 3 reaches the base through 1 or 2. Wearable 41 is nearest to 1, and 43 is at 3. */
  static final String DIAMOND =
      FLOOR
          + """
          relays: [{id: 1, at: [15, 2]}, {id: 2, at: [15, -2]}, {id: 3, at: [30, 0]}]
          wearables: [{id: 41, at: [15, 4]}, {id: 43, at: [33, 3]}]
          """;

  /** Wearables 41 and 42 in beds 2 m apart, served by relay 1. */
  static final String TWO_BEDS =
      FLOOR
          + """
          relays: [{id: 1, at: [15, 0]}]
          wearables: [{id: 41, at: [15, 4]}, {id: 42, at: [17, 4]}]
          """;

  /** To add to any of them: nurse device 200, at the station. */
  static final String NURSE = "nurses: [{id: 200, at: [2, 0]}]\n";

  private Wards() {}
}
