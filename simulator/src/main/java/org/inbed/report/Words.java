package org.inbed.report;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;

/** Devices, beds and times as a reader would say them. */
public final class Words {
  private static final int MOST_ROOMS_NAMED = 20;
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  private Words() {}

  /** Without the characters by which a name could steer a terminal or reverse a sentence. */
  public static String plain(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  /** Such as "wearable 42 (Room 2, bed 1)". */
  public static String device(Ward ward, int id) {
    String device =
        id == Ward.BASE_ID
            ? "base station"
            : ward.kindOf(id).map(kind -> kind.word()).orElse("device") + " " + id;
    return device + ward.placeOf(id).map(at -> " (" + place(ward, id, at) + ")").orElse("");
  }

  public static String devices(Ward ward, List<Integer> ids) {
    return ids.stream().map(id -> device(ward, id)).collect(Collectors.joining(" and "));
  }

  static String place(Ward ward, int id, Point at) {
    return plain(
        ward.wearable(id).isPresent()
            ? ward.nameOf(at)
            : ward.roomAt(at).map(Room::name).orElse("outside the rooms"));
  }

  /** Such as "Room 1, beds 1 to 6; Room 2, beds 1, 3; Corridor". */
  public static String beds(Ward ward, Collection<Point> spots) {
    Map<String, SortedSet<Integer>> rooms = new LinkedHashMap<>();
    for (Point spot : spots) {
      ward.bedAt(spot)
          .ifPresentOrElse(
              bed -> rooms.computeIfAbsent(bed.room(), name -> new TreeSet<>()).add(bed.number()),
              () -> rooms.putIfAbsent(ward.nameOf(spot), new TreeSet<>()));
    }
    return rooms.entrySet().stream()
            .limit(MOST_ROOMS_NAMED)
            .map(room -> plain(room.getKey()) + numbers(room.getValue()))
            .collect(Collectors.joining("; "))
        + (rooms.size() > MOST_ROOMS_NAMED
            ? "; and in " + count(rooms.size() - MOST_ROOMS_NAMED, "more room")
            : "");
  }

  private static String numbers(SortedSet<Integer> beds) {
    if (beds.size() < 2) {
      return beds.isEmpty() ? "" : ", bed " + beds.first();
    }
    boolean unbroken = beds.size() > 2 && beds.last() - beds.first() + 1 == beds.size();
    return ", beds "
        + (unbroken
            ? beds.first() + " to " + beds.last()
            : beds.stream().map(String::valueOf).collect(Collectors.joining(", ")));
  }

  /** Such as "1 relay" or "3 relays". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  static String millis(double ms) {
    return ms < 10_000 ? Math.round(ms) + " ms" : Math.round(ms / 1000) + " s";
  }

  static String days(double days) {
    return String.format(Locale.ROOT, days < 100 ? "%.1f days" : "%.0f days", days);
  }

  static String clock(double seconds) {
    long tenths = Math.round(seconds * 10);
    return String.format(
        Locale.ROOT,
        "%d:%02d:%02d.%d",
        tenths / 36_000,
        tenths / 600 % 60,
        tenths / 10 % 60,
        tenths % 10);
  }
}
