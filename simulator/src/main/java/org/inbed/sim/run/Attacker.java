package org.inbed.sim.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.inbed.node.Timers;
import org.inbed.sim.air.AirFrame;
import org.inbed.sim.air.Intruder;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.kernel.Timer;
import org.inbed.sim.medium.WardMedium;
import org.inbed.ward.Nurse;
import org.inbed.ward.Point;
import org.inbed.ward.Relay;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.jspecify.annotations.Nullable;

/**
 * Damage on the air, and an outsider without keys who records frames, plays them back and alters
 * them.
 */
final class Attacker {
  /** Above every device ID. */
  private static final int RADIO = 65_100;

  private static final int RECORDED = 4096;
  private static final int LATEST = 32;

  /**
   * It records and plays back. Passing frames on live would make it one more link, and no cipher
   * can tell that from the air.
   */
  private static final long SHORTEST_DELAY_MICROS = 100_000;

  private static final double USUAL_CORRUPT_SHARE = 0.1;
  private static final double USUAL_FRAMES_A_SECOND = 10;
  private static final double MOST_FRAMES_A_SECOND = 200;

  private final Network network;
  private final WardMedium medium;

  private final Rng rng;
  private final List<AirFrame> recorded = new ArrayList<>();
  private final List<AirFrame> latest = new ArrayList<>();
  private final List<Integer> listeners;
  private final List<Double> corruptShares = new ArrayList<>();
  private @Nullable Intruder intruder;
  private int injectors;

  Attacker(Network network, WardMedium medium, Ward ward) {
    this.network = network;
    this.medium = medium;
    this.listeners =
        Stream.concat(
                ward.nurses().stream().map(Nurse::id),
                ward.relays().stream().filter(relay -> relay.riskArea().isPresent()).map(Relay::id))
            .toList();
    this.rng = network.rng().stream("attacker");
    if (ward.script().stream().anyMatch(Step.AirFault.class::isInstance)) {
      network.air().observe(this::record);
      network
          .air()
          .setTamperer(
              (frame, receiver) ->
                  !corruptShares.isEmpty() && rng.nextDouble() >= unharmedShare()
                      ? altered(frame.payload())
                      : frame.payload());
    }
  }

  private void record(AirFrame frame) {
    if (frame.isAck() || frame.radio() == RADIO || frame.attempt() > 1) {
      return;
    }
    latest.add(frame);
    if (latest.size() > LATEST) {
      latest.remove(0);
    }
    if (recorded.size() < RECORDED) {
      recorded.add(frame);
    } else {
      recorded.set(rng.nextInt(RECORDED), frame);
    }
  }

  double unharmedShare() {
    double product = 1;
    for (double share : corruptShares) {
      product *= 1 - share;
    }
    return product;
  }

  /** A forgery may by chance be a frame as it was. */
  boolean replaying() {
    return injectors > 0;
  }

  /** Returns what ends the attack. */
  Runnable begin(Step.AirFault step) {
    if (step.fault() == Step.Attack.CORRUPT) {
      Double share = Math.min(1, step.value().orElse(USUAL_CORRUPT_SHARE));
      corruptShares.add(share);
      return () -> corruptShares.remove(share);
    }
    double rate =
        Math.max(0.01, Math.min(MOST_FRAMES_A_SECOND, step.value().orElse(USUAL_FRAMES_A_SECOND)));
    Timer[] next = new Timer[1];
    next[0] =
        network
            .kernel()
            .timer(
                () -> {
                  inject(step.fault() == Step.Attack.FORGE);
                  next[0].setAfter((long) (rng.nextExponential() * Timers.SECONDS / rate) + 1);
                });
    next[0].setAfter(0);
    injectors++;
    return () -> {
      injectors--;
      next[0].cancel();
    };
  }

  private void inject(boolean forge) {
    if (recorded.isEmpty()) {
      return;
    }
    // A frame of the last seconds still bears a fresh time, and so is the best weapon.
    AirFrame frame = rng.nextBoolean() ? any(latest) : any(recorded);
    if (network.kernel().nowMicros() - frame.startMicros() < SHORTEST_DELAY_MICROS) {
      return;
    }
    Point beside = medium.placeOf(victim(frame));
    if (intruder == null) {
      medium.place(RADIO, beside, false);
      intruder = new Intruder(network.air(), RADIO, medium.settings(RADIO));
    }
    medium.moveTo(RADIO, beside);
    if (forge) {
      forge(intruder, frame);
    } else {
      intruder.inject(frame.source(), frame.destination(), frame.payload());
    }
  }

  /** A loud recording would do the most harm at a nurse's device or a risk area. */
  private int victim(AirFrame frame) {
    return switch (rng.nextInt(4)) {
      case 0 -> frame.radio();
      case 1 -> any(recorded).radio();
      default -> listeners.isEmpty() ? Ward.BASE_ID : any(listeners);
    };
  }

  /** Alters a frame, readdresses it, or splices it with another. */
  private void forge(Intruder radio, AirFrame frame) {
    AirFrame other = any(recorded);
    byte[] payload = frame.payload();
    switch (rng.nextInt(4)) {
      case 0 -> radio.inject(other.source(), other.destination(), payload);
      case 1 -> {
        byte[] spliced = other.payload().clone();
        System.arraycopy(
            payload, 0, spliced, 0, rng.nextInt(1 + Math.min(payload.length, spliced.length)));
        radio.inject(frame.source(), frame.destination(), spliced);
      }
      default -> radio.inject(frame.source(), frame.destination(), altered(payload));
    }
  }

  private <T> T any(List<T> items) {
    return items.get(rng.nextInt(items.size()));
  }

  private byte[] altered(byte[] payload) {
    if (payload.length == 0) {
      return payload;
    }
    byte[] changed =
        Arrays.copyOf(
            payload, rng.nextInt(4) == 0 ? 1 + rng.nextInt(payload.length) : payload.length);
    changed[rng.nextInt(changed.length)] ^= (byte) (1 + rng.nextInt(255));
    return changed;
  }
}
