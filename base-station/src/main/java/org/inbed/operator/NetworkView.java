package org.inbed.operator;

import java.util.List;
import java.util.Map;
import org.inbed.event.Role;
import org.jspecify.annotations.Nullable;

/**
 * All that the base station knows of the mesh. A device never drops out; its data grows old.
 *
 * @param nodes the base (ID 0), then every relay and nurse device
 * @param nextChannel the channel that the ward is about to move to
 * @param commands the newest remote commands, newest last
 */
public record NetworkView(
    int channel,
    @Nullable Integer nextChannel,
    int keyEpoch,
    List<MeshNode> nodes,
    List<Wearable> wearables,
    List<RemoteCommand> commands) {

  /** Whether a device is being heard. */
  public enum State {
    /** Not heard since the base station started, and not yet overdue. */
    WAITING,
    UP,
    DOWN,
    /** Silent, and another device's fault explains it. */
    CUT_OFF,
    /** A wearable that nobody wears. */
    UNSUPERVISED
  }

  /**
   * A null is something that the node has not reported.
   *
   * @param pathEtx expected transmissions to the base
   * @param detailAgeMillis the age of its spare, cost, queue, counters and neighbours
   * @param counters totals since the node started, by name: sent, no_ack, channel_busy,
   *     radio_fault, parent_changes, loops, and one for each reason to drop a frame
   * @param settings by {@code NodeSetting} key: the values confirmed since provisioning
   */
  public record MeshNode(
      int id,
      Role role,
      State state,
      @Nullable Long heardAgoMillis,
      @Nullable Integer parent,
      @Nullable Integer spare,
      @Nullable Double pathEtx,
      int queue,
      int restarts,
      int keyEpoch,
      @Nullable Integer batteryMillivolts,
      @Nullable Long detailAgeMillis,
      Map<String, Long> counters,
      List<Link> neighbours,
      Map<Integer, Integer> settings) {}

  /**
   * A link as the reporting node sees it.
   *
   * @param inPdr the share of the neighbour's frames that it hears, 0 to 1
   * @param outPdr the share of its frames that the neighbour hears, where the neighbour has said
   */
  public record Link(
      int neighbour, double inPdr, @Nullable Double outPdr, int rssiDbm, long ageMillis) {}

  /**
   * A null is something that the wearable has not reported.
   *
   * @param relay the node that last heard it
   * @param attendedBy the nurse device whose contact is holding its alarms back
   */
  public record Wearable(
      int id,
      State state,
      @Nullable Long heardAgoMillis,
      @Nullable Integer relay,
      @Nullable Integer rssiDbm,
      @Nullable Integer batteryMillivolts,
      @Nullable Integer heartRateBpm,
      boolean up,
      @Nullable Integer attendedBy,
      Map<Integer, Integer> settings,
      @Nullable Tilt tilt) {}

  /**
   * A wearable's latest tilt report.
   *
   * @param readings oldest first; each is pitch, roll and z from the vertical in degrees, or, if
   *     {@code spherical}, azimuth, z from the vertical and mg
   */
  public record Tilt(boolean spherical, List<List<Integer>> readings, long ageMillis) {}

  /** A command's progress. */
  public enum Progress {
    PENDING,
    CONFIRMED,
    REFUSED,
    EXPIRED
  }

  /** A command that a person gave. */
  public record RemoteCommand(
      int device, String description, String by, Progress progress, long ageMillis) {}
}
