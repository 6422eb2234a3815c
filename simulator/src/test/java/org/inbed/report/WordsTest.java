package org.inbed.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.inbed.coverage.Wards;
import org.inbed.ward.Point;
import org.inbed.ward.Room;
import org.inbed.ward.Ward;
import org.junit.jupiter.api.Test;

class WordsTest {
  private static final List<Point> BEDS =
      IntStream.rangeClosed(1, 4).mapToObj(i -> new Point(3 * i, 1)).toList();

  private static Ward ward(String room) {
    return Wards.hall(1)
        .withRooms(List.of(new Room(room, Wards.box("", 0, 0, 20, 5).outline(), BEDS)));
  }

  @Test
  void aRangeOfBedsHasNoHoles() {
    assertThat(Words.beds(ward("East"), BEDS)).isEqualTo("East, beds 1 to 4");
    assertThat(Words.beds(ward("East"), List.of(BEDS.get(3), BEDS.get(0), BEDS.get(1))))
        .isEqualTo("East, beds 1, 2, 4");
  }

  @Test
  void aNameCannotSteerATerminalOrReverseASentence() {
    String name = "a" + (char) 0x1b + "[2J\nb" + (char) 0x202e + "c";
    assertThat(Words.beds(ward(name), BEDS.subList(0, 1))).isEqualTo("a [2J b c, bed 1");
  }

  @Test
  void anInstallerMeasuresFromTheNearestSides() {
    assertThat(Installation.offsets(Wards.box("", 10, 20, 16, 25), new Point(15.5, 21.2)))
        .isEqualTo("0.5 m from right, 1.2 m from bottom");
  }
}
