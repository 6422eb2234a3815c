package org.inbed.sim.run;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.inbed.link.Session;
import org.inbed.node.HostRequest;
import org.inbed.node.Node;
import org.inbed.node.NodeDriver;
import org.inbed.node.Transmission;
import org.inbed.sim.air.Dongle;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.kernel.Timer;
import org.jspecify.annotations.Nullable;

/**
 * A simulated computer: its power, its clock and its radio. It runs a node just as a daemon does.
 */
public abstract sealed class Host<N extends Node> permits DeviceHost, BaseHost {
  /** From a restart order to the daemon running again. */
  private static final long RESTART_MICROS = 3_000_000;

  final int id;
  final Network network;
  final Kernel kernel;
  private final Dongle dongle;
  private final Rng entropy;
  private final Timer wake;
  private @Nullable N node;
  private @Nullable NodeDriver driver;
  private long wakeLocal = Node.NEVER;
  private int powerCuts = 1;
  private int hangs;
  private int boots;
  int diskFaults;

  // The node's clock starts at each boot, and runs at its own rate.
  private long anchorMicros;
  private long anchorLocal;
  private double drift;

  Host(int id, Network network, Dongle dongle, Rng entropy) {
    this.id = id;
    this.network = network;
    this.kernel = network.kernel();
    this.dongle = dongle;
    this.entropy = entropy;
    this.wake = kernel.timer(this::onWake);
  }

  abstract N create(RandomGenerator random, long nowMicros);

  abstract void persist(byte[] state);

  void afterStep(N running) {}

  /** Loses what is on its disk. */
  abstract void wipe();

  /** Puts an older image on its disk. */
  abstract void rollBack();

  abstract Session session(N running);

  public int id() {
    return id;
  }

  public Dongle dongle() {
    return dongle;
  }

  /** Null while it is off. A hung host still has its node. */
  public @Nullable N node() {
    return node;
  }

  public boolean running() {
    return node != null && hangs == 0;
  }

  /** The time as its node sees it. */
  public long nowMicros() {
    long elapsed = kernel.nowMicros() - anchorMicros;
    return anchorLocal + elapsed + (drift == 0 ? 0 : (long) (elapsed * drift));
  }

  /**
   * Calls the node as its daemon would. Nothing happens, and the result is false, unless it is
   * running.
   */
  public boolean call(Consumer<N> action) {
    if (node == null || driver == null || hangs > 0) {
      return false;
    }
    action.accept(node);
    driver.flush();
    return true;
  }

  /** Cuts may overlap; the host starts when the last has ended. */
  public void powerOff() {
    powerCuts++;
    node = null;
    driver = null;
    wake.cancel();
    dongle.close();
  }

  public void powerOn() {
    if (powerCuts == 0 || --powerCuts > 0) {
      return;
    }
    anchorMicros = kernel.nowMicros();
    anchorLocal = 0;
    wakeLocal = Node.NEVER;
    hangs = 0;
    node = create(entropy.stream("boot", network.sabotage().repeatsRandomness() ? 0 : boots), 0);
    boots++;
    dongle.setListening(true);
    driver = new NodeDriver(node, dongle, new Services());
    driver.start();
  }

  /** Returns what ends the hang, unless a restart has ended it first. */
  Runnable hang() {
    if (node == null) {
      return () -> {};
    }
    int boot = boots;
    hangs++;
    dongle.setHostHung(true);
    return () -> {
      if (boot == boots && node != null && --hangs == 0) {
        dongle.setHostHung(false);
        arm();
      }
    };
  }

  void setDrift(double partsPerMillion) {
    anchorLocal = nowMicros();
    anchorMicros = kernel.nowMicros();
    drift = partsPerMillion / 1e6;
    arm();
  }

  private void arm() {
    if (wakeLocal == Node.NEVER || node == null) {
      wake.cancel();
    } else {
      long wait = Math.max(0, wakeLocal - nowMicros());
      wake.setAfter(drift == 0 ? wait : (long) Math.ceil(wait / (1 + drift)));
    }
  }

  private void onWake() {
    if (driver != null && hangs == 0) {
      wakeLocal = Node.NEVER;
      driver.wake();
    }
  }

  private final class Services implements NodeDriver.Host {
    @Override
    public long nowMicros() {
      return Host.this.nowMicros();
    }

    @Override
    public void wakeAt(long micros) {
      wakeLocal = micros;
      arm();
    }

    @Override
    public void persist(byte[] state) {
      Host.this.persist(state);
    }

    @Override
    public void perform(HostRequest request) {
      if (request == HostRequest.RESTART) {
        kernel.after(0, Host.this::powerOff);
        kernel.after(RESTART_MICROS, Host.this::powerOn);
      }
    }

    @Override
    public void setListening(boolean listening) {
      dongle.setListening(listening);
    }

    @Override
    public void onTransmit(Transmission transmission) {
      network.ledger().onTransmit(id, transmission);
    }

    @Override
    public void afterStep() {
      if (node != null) {
        Host.this.afterStep(node);
      }
    }
  }
}
