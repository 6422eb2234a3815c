package org.inbed.report;

import java.util.List;
import org.inbed.ward.Point;
import org.jspecify.annotations.Nullable;

/** A run as the page plays it back; {@code about} says which run. Lists are in order of time. */
public record Replay(
    String about,
    double seconds,
    List<Moment> timeline,
    List<Hop> hops,
    List<Delay> delays,
    List<Waypoint> waypoints,
    List<Outage> outages) {

  /** An entry of the base station's timeline. */
  record Moment(
      double seconds,
      String what,
      String alarm,
      int device,
      @Nullable Integer firstRelay,
      String by) {}

  /** From this time on the relay has this parent, or none. */
  record Hop(double seconds, int device, @Nullable Integer parent) {}

  /** A time in which an alarm had been detected and the base station did not know of it. */
  record Delay(int device, double fromSeconds, double toSeconds) {}

  /** A device goes in a straight line from each of its waypoints to the next. */
  record Waypoint(double seconds, int device, Point at) {}

  record Outage(int device, double fromSeconds, double toSeconds, String fault) {}
}
