package org.inbed.driver.xbee;

import com.google.common.primitives.Shorts;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inbed.driver.serial.Dongle;
import org.inbed.driver.serial.RadioFault;
import org.inbed.driver.serial.RadioFault.Kind;
import org.inbed.driver.serial.SerialLine;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;

/** Sets an XBee up, from factory state if need be, and sends through it. */
public final class XBee implements Dongle {
  /** The rates that carry a ward's traffic: the values 3 to 7 of BD. */
  public static final List<Integer> BAUD_RATES = List.of(9600, 19_200, 38_400, 57_600, 115_200);

  private static final int FIRST_BD = 3;
  private static final int FACTORY_BAUD = 9600;

  /** Without a short address the module acknowledges none of the mesh's frames. */
  private static final int NO_ADDRESS = 0xFFFF;

  private static final byte PLAIN_MAC_WITH_ACKS = 2;
  private static final byte RECEIVE_WITH_RSSI = 2;
  private static final int S1_HARDWARE = 0x17;
  private static final int[] S1_POWER_DBM = {-10, -6, -4, -2, 0};
  private static final int[] XBEE3_POWER_DBM = {-5, -1, 2, 5, 8};

  private final SerialLine line;
  private final XBeeLink link;
  private final ApiMode wantedMode;
  private int[] powerStepsDbm = XBEE3_POWER_DBM;

  public XBee(SerialLine line, Receiver receiver, ApiMode wantedMode) {
    this.line = line;
    this.link = new XBeeLink(line, receiver);
    this.wantedMode = wantedMode;
  }

  /** Describes a module that is in API mode at the line's present rate. Changes nothing. */
  public Optional<String> identify() throws RadioFault, InterruptedException {
    return link.probe() ? Optional.of(describe()) : Optional.empty();
  }

  /** Whether a module in transparent mode answers at the line's present rate. Changes nothing. */
  public boolean isTransparent() throws RadioFault, InterruptedException {
    boolean found = link.enterCommandMode();
    if (found) {
      link.command("CN");
    }
    return found;
  }

  @Override
  public String connect(boolean reset) throws RadioFault, InterruptedException {
    boolean found = link.probePatiently();
    if (found && reset) {
      link.restart();
      // Silence now shows that API mode or the rate had never been saved.
      found = link.probePatiently();
    }
    if (!found) {
      search(line.settings().baud());
    } else if (link.mode() != wantedMode) {
      link.switchMode(wantedMode);
      save();
    }
    link.watchForResets();
    return describe();
  }

  /** Tries each rate once, the factory's first, and moves the module to ours. */
  private void search(int baud) throws RadioFault, InterruptedException {
    Stream<Integer> likely = Stream.of(FACTORY_BAUD, baud);
    for (int rate : Stream.concat(likely, BAUD_RATES.stream()).distinct().toList()) {
      line.setBaud(rate);
      if (link.probe() || leaveTransparentMode()) {
        link.switchMode(wantedMode);
        moveTo(baud);
        save();
        return;
      }
    }
    throw new RadioFault(
        Kind.SILENT,
        ("No XBee answers on %s, nor at any other rate from 9600 to 115200. Check the port and"
                + " rts_cts; 'inbed probe %s' says what is there.")
            .formatted(line.settings(), line.settings().port()));
  }

  private boolean leaveTransparentMode() throws RadioFault, InterruptedException {
    if (!link.enterCommandMode()) {
      return false;
    }
    link.command("AP" + wantedMode.ap());
    link.command("CN");
    return link.probePatiently();
  }

  /** The reply comes at the old rate. Nothing is saved until the new one has been seen to work. */
  private void moveTo(int baud) throws RadioFault, InterruptedException {
    link.at("BD", (byte) (FIRST_BD + BAUD_RATES.indexOf(baud)));
    line.setBaud(baud);
    if (!link.probePatiently()) {
      throw new RadioFault(
          Kind.WRONG_BAUD,
          "The XBee on %s fell silent at that rate. Replug it, and set a lower baud."
              .formatted(line.settings()));
    }
  }

  /** Saves the serial settings but no address, so that a module without a host stays mute. */
  private void save() throws RadioFault, InterruptedException {
    switchOff();
    link.at("WR");
  }

  private String describe() throws RadioFault, InterruptedException {
    link.at("MM"); // Zigbee firmware lacks this, and DigiMesh lacks MY.
    link.at("MY");
    long hardware = link.at("HV");
    powerStepsDbm = hardware >> 8 == S1_HARDWARE ? S1_POWER_DBM : XBEE3_POWER_DBM;
    return "XBee 802.15.4 %08X%08X (firmware %X, hardware %X, API mode %d)"
        .formatted(link.at("SH"), link.at("SL"), link.at("VR"), hardware, link.mode().ap());
  }

  @Override
  public void switchOn(RadioSettings settings) throws RadioFault, InterruptedException {
    link.at("MM", PLAIN_MAC_WITH_ACKS);
    // Only an XBee 3 has AO.
    link.attempt("AO", RECEIVE_WITH_RSSI);
    for (String feature : List.of("EE", "RR", "CE", "A1", "SM")) {
      link.at(feature, (byte) 0);
    }
    link.at("ID", Shorts.toByteArray((short) settings.panId()));
    setChannel(settings.channel());
    setPower(settings.txPowerDbm());
    setAddress(settings.address());
  }

  @Override
  public void retune(RadioSettings from, RadioSettings to) throws RadioFault, InterruptedException {
    if (from.panId() != to.panId()) {
      link.at("ID", Shorts.toByteArray((short) to.panId()));
    }
    if (from.channel() != to.channel()) {
      setChannel(to.channel());
    }
    if (from.txPowerDbm() != to.txPowerDbm()) {
      setPower(to.txPowerDbm());
    }
    if (from.address() != to.address()) {
      setAddress(to.address());
    }
  }

  private void setChannel(int channel) throws RadioFault, InterruptedException {
    if (link.attempt("CH", (byte) channel).status() != XBeeFrames.AT_OK) {
      throw new RadioFault(
          Kind.REFUSED,
          "The XBee on %s lacks channel %d. Use one from 12 to 23, which every model has."
              .formatted(line.settings().port(), channel));
    }
  }

  /** The weakest step that is no weaker than asked, since the plan counts on that much. */
  private void setPower(int dbm) throws RadioFault, InterruptedException {
    int step = 0;
    while (step < powerStepsDbm.length - 1 && powerStepsDbm[step] < dbm) {
      step++;
    }
    link.at("PL", (byte) step);
  }

  private void setAddress(int address) throws RadioFault, InterruptedException {
    link.at("MY", Shorts.toByteArray((short) address));
  }

  @Override
  public SendResult transmit(RadioSettings settings, int destination, byte[] payload)
      throws RadioFault, InterruptedException {
    return link.transmit(destination, payload);
  }

  @Override
  public void ping() throws RadioFault, InterruptedException {
    link.at("AP");
  }

  @Override
  public void switchOff() throws RadioFault, InterruptedException {
    setAddress(NO_ADDRESS);
  }

  @Override
  public long noiseBytes() {
    return link.noiseBytes();
  }
}
