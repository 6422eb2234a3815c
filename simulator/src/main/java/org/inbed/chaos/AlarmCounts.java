package org.inbed.chaos;

/**
 * What became of the alarms.
 *
 * @param held still with a keeper at the end
 * @param destroyed gone with the disks of all the devices that had held them
 */
record AlarmCounts(long raised, long delivered, long held, long destroyed, long lost) {
  static final AlarmCounts NONE = new AlarmCounts(0, 0, 0, 0, 0);

  AlarmCounts plus(AlarmCounts other) {
    return new AlarmCounts(
        raised + other.raised,
        delivered + other.delivered,
        held + other.held,
        destroyed + other.destroyed,
        lost + other.lost);
  }

  String words() {
    return raised
        + " raised, "
        + delivered
        + " delivered, "
        + held
        + " held, "
        + destroyed
        + " destroyed with every keeper, "
        + lost
        + " lost";
  }
}
