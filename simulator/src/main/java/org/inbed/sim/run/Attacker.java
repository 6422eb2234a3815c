package org.inbed.sim.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.inbed.node.Timers;
import org.inbed.sim.air.AirFrame;
import org.inbed.sim.air.Intruder;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.kernel.Timer;
import org.inbed.sim.medium.WardMedium;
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
  private static final double USUAL_CORRUPT_SHARE = 0.1;
  private static final double USUAL_FRAMES_A_SECOND = 10;
  private static final double MOST_FRAMES_A_SECOND = 200;

  private final Network network;
  private final WardMedium medium;
  private final Ward ward;
  private final Rng rng;
  private final List<AirFrame> recorded = new ArrayList<>();
  private @Nullable Intruder intruder;
  private double corruptShare;

  Attacker(Network network, WardMedium medium, Ward ward) {
    this.network = network;
    this.medium = medium;
    this.ward = ward;
    this.rng = network.rng().stream("attacker");
    if (ward.script().stream().anyMatch(Step.AirFault.class::isInstance)) {
      network.air().observe(this::record);
      network
          .air()
          .setTamperer(
              (frame, receiver) ->
                  corruptShare > 0 && rng.nextDouble() < corruptShare
                      ? altered(frame.payload())
                      : frame.payload());
    }
  }

  private void record(AirFrame frame) {
    if (frame.isAck() || frame.radio() == RADIO || frame.attempt() > 1) {
      return;
    }
    if (recorded.size() < RECORDED) {
      recorded.add(frame);
    } else {
      recorded.set(rng.nextInt(RECORDED), frame);
    }
  }

  /** Returns what ends the attack. */
  Runnable begin(Step.AirFault step) {
    if (step.fault() == Step.Attack.CORRUPT) {
      corruptShare = Math.min(1, step.value().orElse(USUAL_CORRUPT_SHARE));
      return () -> corruptShare = 0;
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
    return next[0]::cancel;
  }

  private void inject(boolean forge) {
    if (recorded.isEmpty()) {
      return;
    }
    AirFrame frame = recorded.get(rng.nextInt(recorded.size()));
    // Right beside a nurse's device is where a recording would do the most harm.
    int beside =
        !ward.nurses().isEmpty() && rng.nextBoolean()
            ? ward.nurses().get(rng.nextInt(ward.nurses().size())).id()
            : frame.radio();
    if (intruder == null) {
      medium.place(RADIO, medium.placeOf(beside), false);
      intruder = new Intruder(network.air(), RADIO, medium.settings(RADIO));
    }
    medium.moveTo(RADIO, medium.placeOf(beside));
    intruder.inject(
        frame.source(), frame.destination(), forge ? altered(frame.payload()) : frame.payload());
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
