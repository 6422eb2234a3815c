package org.inbed.chaos;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.inbed.sim.kernel.Rng;
import org.inbed.ward.Nurse;
import org.inbed.ward.Point;
import org.inbed.ward.RadioModel;
import org.inbed.ward.Relay;
import org.inbed.ward.Wall;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/** Draws a small ward: a row of rooms, with walls that make it a few hops long. */
final class RandomWard {
  private static final int FIRST_WEARABLE = 101;
  private static final int FIRST_NURSE = 201;
  private static final double WIDTH_METRES = 8;

  private final Rng rng;
  private final int rooms;
  private final double roomMetres;

  private RandomWard(Rng rng) {
    this.rng = rng;
    this.rooms = rng.nextInt(2, 7);
    this.roomMetres = rng.nextInt(6, 11);
  }

  static Ward draw(long seed) {
    return new RandomWard(new Rng(seed).stream("ward"))
        .ward()
        .withName("Storm " + seed)
        .withSeed(seed)
        .withChecks(true);
  }

  private Ward ward() {
    List<Wall> walls = new ArrayList<>();
    int wallDb = rng.nextInt(4, 16);
    for (int room = 1; room < rooms; room++) {
      walls.add(
          Wall.of(
              new Point(room * roomMetres, 0), new Point(room * roomMetres, WIDTH_METRES), wallDb));
    }
    return Ward.named("")
        .withRadio(
            RadioModel.DEFAULTS.withShadowingDb(rng.nextInt(7)).withChannel(rng.nextInt(11, 27)))
        .withWalls(walls)
        .withBase(spotIn(rng.nextInt(4) == 0 ? rng.nextInt(rooms) : 0))
        .withRelays(IntStream.range(0, rooms + rng.nextInt(3)).mapToObj(this::relay).toList())
        .withWearables(
            IntStream.range(0, rng.nextInt(2, 6))
                .mapToObj(i -> Wearable.of(FIRST_WEARABLE + i, anywhere()))
                .toList())
        .withNurses(
            IntStream.range(0, rng.nextInt(3))
                .mapToObj(i -> Nurse.of(FIRST_NURSE + i, anywhere()))
                .toList());
  }

  /** One for each room, and any others anywhere. */
  private Relay relay(int index) {
    return new Relay(
        index + 1,
        index < rooms ? spotIn(index) : anywhere(),
        Optional.empty(),
        false,
        rng.nextInt(10) == 0 ? Optional.of("Exit") : Optional.empty(),
        Optional.empty(),
        rng.nextInt(4) == 0 ? Optional.of(Relay.Dongle.RCP) : Optional.empty(),
        Optional.empty());
  }

  private Point anywhere() {
    return spotIn(rng.nextInt(rooms));
  }

  private Point spotIn(int room) {
    return new Point(
            room * roomMetres + rng.nextDouble(0.5, roomMetres - 0.5),
            rng.nextDouble(0.5, WIDTH_METRES - 0.5))
        .roundedToCentimetres();
  }
}
