package org.inbed.bedside;

import static org.inbed.node.Timers.MILLIS;
import static org.inbed.node.Timers.SECONDS;

import java.util.List;
import org.inbed.node.Recent;
import org.inbed.node.Timers;
import org.inbed.node.Timing;
import org.inbed.wire.Flags;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Contact;
import org.inbed.wire.proto.WearableFrame;
import org.jspecify.annotations.Nullable;

/**
 * Tells, from the RSSI of fresh frames, which patient a nurse device is with. The error of an RSSI
 * belongs to the spot, so waiting does not average it away. What helps is comparing: the wearable
 * must be loud, stay loud, and clearly beat every other one as heard from this same spot.
 */
public final class ContactDetector {
  /** The calibration. Defaults suit the default radio: a touch is about 15 cm, near about 1.3 m. */
  public record Thresholds(int touchDbm, int nearDbm, int leadDb, int dwellMillis) {
    public static final Thresholds DEFAULTS = new Thresholds(-44, -66, 7, 2800);
  }

  /** A change this large means that somebody moved. */
  private static final int MOVED_DB = 6;

  /** Two life signs may be missed before a wearable counts as gone. */
  private static final long GONE = 25 * SECONDS;

  /** After this long every wearable in the room has sent a life sign. */
  private static final long EVERYBODY_HEARD = Timing.LIFE_SIGN + 1500 * MILLIS;

  /** A wearable last heard this far below near may be the one that the nurse has walked up to. */
  private static final int RIVAL_DB = 12;

  private static final int MEAN_OF = 8;
  private static final long REPORT_GAP = 1500 * MILLIS;
  private static final long NOT_NOW = Long.MAX_VALUE;
  private static final int CAPACITY = 256;

  private static final class Track {
    WearableFrame frame = WearableFrame.getDefaultInstance();
    long heardAt = Timers.LONG_AGO;
    double meanDbm;
    int samples;
    long steadySince;
    long contactSince = NOT_NOW;
    long touchSince = NOT_NOW;
    long reportedAt = Timers.LONG_AGO;
    boolean inContact;
  }

  private final Recent<Integer, Track> tracks = new Recent<>(CAPACITY);
  private final Timers timers;

  public ContactDetector(Timers timers) {
    this.timers = timers;
  }

  /** Returns a contact when one is due to be reported. */
  public @Nullable Contact onHeard(WearableFrame frame, int rssiDbm, Thresholds limits) {
    Track track = tracks.get(frame.getDevice());
    if (track == null || timers.since(track.heardAt) > GONE) {
      track = new Track();
      tracks.put(frame.getDevice(), track);
    }
    long now = timers.now();
    follow(track, frame, rssiDbm, limits);
    if (rssiDbm >= limits.touchDbm()) {
      track.touchSince = Math.min(track.touchSince, now);
    } else if (rssiDbm < limits.touchDbm() - MOVED_DB) {
      track.touchSince = NOT_NOW;
    }
    track.inContact = track.touchSince != NOT_NOW || stands(track, limits);
    if (track.inContact) {
      // A contact begins with the arrival, so that one under way at a fall is known as such.
      track.contactSince =
          Math.min(track.contactSince, track.touchSince == now ? now : track.steadySince);
    } else if (rssiDbm < limits.nearDbm() - MOVED_DB) {
      track.contactSince = NOT_NOW;
    }
    if (!track.inContact
        || (track.touchSince != now && timers.since(track.reportedAt) < REPORT_GAP)) {
      return null;
    }
    track.reportedAt = now;
    return contact(track).build();
  }

  private void follow(Track track, WearableFrame frame, int rssiDbm, Thresholds limits) {
    boolean arrived = rssiDbm >= limits.nearDbm() && track.meanDbm < limits.nearDbm() - 2;
    if (track.samples == 0 || arrived || Math.abs(rssiDbm - track.meanDbm) >= MOVED_DB) {
      track.samples = 0;
      track.steadySince = timers.now();
    }
    track.samples = Math.min(MEAN_OF, track.samples + 1);
    track.meanDbm += (rssiDbm - track.meanDbm) / track.samples;
    track.heardAt = timers.now();
    track.frame = frame;
  }

  private boolean stands(Track track, Thresholds limits) {
    boolean continuing = track.inContact;
    long dwelt = timers.since(track.steadySince);
    if (track.meanDbm < limits.nearDbm() - (continuing ? 2 : 0)) {
      return false;
    }
    boolean everybodyHeard = continuing || dwelt >= EVERYBODY_HEARD;
    if (!continuing && dwelt < limits.dwellMillis() * MILLIS) {
      return false;
    }
    boolean roomHurried = Flags.has(track.frame.getFlags(), Flags.ROOM_HURRIED);
    if (!everybodyHeard && !roomHurried) {
      return false;
    }
    // In a hurried room, a wearable that has been silent for longer is at the nurse's last stop.
    long remembered = roomHurried ? EVERYBODY_HEARD : GONE;
    for (Track rival : tracks.values()) {
      if (!rival.equals(track) && timers.since(rival.heardAt) <= GONE) {
        boolean heardFromHere = rival.heardAt >= track.steadySince;
        if (heardFromHere || continuing) {
          if (track.meanDbm - rival.meanDbm < limits.leadDb() - (continuing ? 2 : 0)) {
            return false;
          }
        } else if (rival.meanDbm >= limits.nearDbm() - RIVAL_DB
            && timers.since(rival.heardAt) <= remembered) {
          return false;
        }
      }
    }
    return true;
  }

  private static Contact.Builder contact(Track track) {
    Contact.Builder contact =
        Contact.newBuilder()
            .setWearable(track.frame.getDevice())
            .setEra(track.frame.getEra())
            .setTimeMs(track.frame.getTimeMs())
            .setPresence(track.frame.getPresence())
            .setSinceMs(millisBetween(track.contactSince, track.heardAt))
            .setRssi(Messages.packRssi((int) Math.round(track.meanDbm)));
    return track.touchSince == NOT_NOW
        ? contact
        : contact.setTouchSinceMs(millisBetween(track.touchSince, track.heardAt));
  }

  private static int millisBetween(long from, long to) {
    return (int) Math.min(Integer.MAX_VALUE, (to - from) / MILLIS);
  }

  /** Whether the frame just heard from this wearable began a dwell. */
  public boolean justArrivedAt(int wearable, Thresholds limits) {
    Track track = tracks.get(wearable);
    return track != null && track.samples == 1 && track.meanDbm >= limits.nearDbm();
  }

  /** The contacts that hold at this moment. */
  public List<Contact> present() {
    return tracks.values().stream()
        .filter(track -> track.inContact && timers.since(track.heardAt) < 3 * SECONDS)
        .map(track -> contact(track).build())
        .toList();
  }
}
