package org.inbed.live;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.driver.xbee.XBee;
import org.inbed.input.BadInput;
import org.inbed.live.AirSetup.Model;
import org.inbed.live.emulator.Firmware;
import org.inbed.live.emulator.PtyDongle;
import org.inbed.live.emulator.RcpFirmware;
import org.inbed.live.emulator.XBeeFirmware;
import org.inbed.live.emulator.XBeeParameters;
import org.inbed.sim.air.Air;
import org.inbed.sim.air.AirFrame;
import org.inbed.sim.air.Dongle;
import org.inbed.sim.air.SerialLine;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.inbed.sim.medium.WardMedium;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;

/**
 * A ward's radio channel in real time, for daemons in other processes. Every radio is the
 * simulator's own dongle, serial delay included. Any thread may call it.
 */
public final class VirtualAir implements AutoCloseable {
  private final Ward ward;
  private final Kernel kernel = new Kernel();
  private final WardMedium medium;
  private final Air air;
  private final UdpGateway gateway;
  private final RealTime clock;
  private final Map<Integer, PtyDongle> ptys = new TreeMap<>();

  /** Returns once the UDP port and every pty are ready. */
  public static VirtualAir start(Ward ward, AirSetup setup) throws IOException {
    var air = new VirtualAir(ward, setup);
    try {
      if (!air.ptys.isEmpty()) {
        Files.createDirectories(setup.folder());
      }
      for (PtyDongle dongle : air.ptys.values()) {
        dongle.plug();
      }
      return air;
    } catch (IOException | RuntimeException e) {
      air.close();
      throw e;
    }
  }

  private VirtualAir(Ward ward, AirSetup setup) throws IOException {
    this.ward = ward;
    setup.dongles().forEach(this::check);
    var rng = new Rng(ward.seed());
    medium = new WardMedium(kernel, ward, rng);
    air = new Air(kernel, medium, rng);
    Map<Integer, Dongle> overUdp = new HashMap<>();
    Map<Integer, Dongle> overPty = new HashMap<>();
    for (int id : deviceIds()) {
      Model model = setup.dongles().get(id);
      SerialLine line =
          model == Model.RCP
              ? SerialLine.spinel(ward.radio().baud())
              : model == null && ward.wearable(id).isPresent()
                  ? SerialLine.ON_CHIP
                  : SerialLine.xbee(ward.radio().baud());
      (model == null ? overUdp : overPty).put(id, air.dongle(id, line));
    }
    gateway = new UdpGateway(setup.udpPort(), overUdp, overPty.keySet());
    clock = new RealTime(kernel);
    overPty.forEach(
        (id, dongle) ->
            ptys.put(
                id,
                new PtyDongle(setup.portOf(id), clock, out -> firmware(id, setup, dongle, out))));
    gateway.serve(clock);
  }

  private void check(int device, Model model) {
    requireDevice(device);
    if (model != Model.RCP && !XBee.BAUD_RATES.contains(ward.radio().baud())) {
      throw BadInput.in(
          "radio.baud", "an XBee lacks that rate", "Use one of " + XBee.BAUD_RATES + ", or an RCP");
    }
  }

  private List<Integer> deviceIds() {
    List<Integer> ids = new ArrayList<>();
    ward.base().ifPresent(at -> ids.add(Ward.BASE_ID));
    ward.relays().forEach(relay -> ids.add(relay.id()));
    ward.wearables().forEach(wearable -> ids.add(wearable.id()));
    ward.nurses().forEach(nurse -> ids.add(nurse.id()));
    return ids;
  }

  private Firmware firmware(int id, AirSetup setup, Dongle dongle, Consumer<byte[]> toHost) {
    Model model = setup.dongles().get(id);
    if (model == Model.RCP) {
      return new RcpFirmware(id, ward.radio().baud(), dongle, toHost);
    }
    var parameters = new XBeeParameters(id);
    if (model == Model.XBEE) {
      parameters.alreadySetUp(ApiMode.ESCAPED, ward.radio().baud());
    }
    return new XBeeFirmware(parameters, dongle, kernel, toHost);
  }

  public int udpPort() {
    return gateway.port();
  }

  /** Pulls a device's radio out. A pty vanishes, as a USB port does. */
  public void unplug(int device) throws IOException {
    PtyDongle dongle = ptys.get(requireDevice(device));
    if (dongle == null) {
      await(() -> gateway.setPlugged(device, false));
    } else {
      dongle.unplug();
    }
  }

  public void plug(int device) throws IOException {
    PtyDongle dongle = ptys.get(requireDevice(device));
    if (dongle == null) {
      await(() -> gateway.setPlugged(device, true));
    } else {
      dongle.plug();
    }
  }

  public void move(int device, Point to) {
    requireDevice(device);
    await(() -> medium.moveTo(device, to));
  }

  /** Sets a device off in a straight line at 1 m/s. */
  public void walk(int device, Point to) {
    requireDevice(device);
    await(() -> medium.walkTo(device, to));
  }

  /** The observer sees each transmission as it starts, on the air's own thread. */
  public void observe(Consumer<AirFrame> observer) {
    await(() -> air.observe(observer));
  }

  private int requireDevice(int device) {
    if (ward.placeOf(device).isEmpty()) {
      throw new BadInput("The ward has no device " + device + ". Use its IDs, or 0 for the base.");
    }
    return device;
  }

  private void await(Runnable task) {
    clock.call(
        () -> {
          task.run();
          return true;
        });
  }

  @Override
  public void close() throws IOException {
    try (clock;
        gateway) {
      for (PtyDongle dongle : ptys.values()) {
        dongle.unplug();
      }
    }
  }
}
