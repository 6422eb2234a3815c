package org.inbed.driver;

import java.util.Locale;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.driver.udp.AirPacket;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.driver.xbee.XBee;
import org.inbed.input.YamlNode;

/** Which radio a daemon uses, and how it is reached: a config's {@code radio:} map. */
public sealed interface RadioConfig {
  int LOWEST_BAUD = 9600;
  int HIGHEST_BAUD = 4_000_000;

  /** The values of the {@code driver} key. */
  enum Driver {
    XBEE,
    RCP,
    UDP;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  record XBeeRadio(SerialSettings serial, ApiMode mode) implements RadioConfig {}

  record RcpRadio(SerialSettings serial) implements RadioConfig {}

  record VirtualRadio(int airPort) implements RadioConfig {}

  /**
   * Reads {@code driver}, {@code port}, {@code baud}, {@code rts_cts}, {@code dtr}, {@code rts},
   * {@code api_mode} and {@code air_port}. The caller may read other keys from the same map.
   */
  static RadioConfig read(YamlNode radio) {
    // Changing the driver should not mean deleting the other drivers' keys.
    radio.allow("port", "baud", "rts_cts", "dtr", "rts", "api_mode", "air_port");
    YamlNode name = radio.get("driver");
    Driver driver = name.choice(Driver.class);
    return switch (name.isFaulty() ? Driver.UDP : driver) {
      case UDP ->
          new VirtualRadio(radio.get("air_port").integer(1, 65_535, AirPacket.DEFAULT_PORT));
      case RCP -> new RcpRadio(readSerial(radio));
      case XBEE -> readXBee(radio);
    };
  }

  private static XBeeRadio readXBee(YamlNode radio) {
    SerialSettings serial = readSerial(radio);
    if (!XBee.BAUD_RATES.contains(serial.baud())) {
      radio.get("baud").fault("is not a rate of the XBee", "Use one of " + XBee.BAUD_RATES);
    }
    return new XBeeRadio(serial, ApiMode.of(radio.get("api_mode").integer(1, 2, 2)));
  }

  private static SerialSettings readSerial(YamlNode radio) {
    return new SerialSettings(
        radio.get("port").file(),
        radio.get("baud").integer(LOWEST_BAUD, HIGHEST_BAUD, SerialSettings.DEFAULT_BAUD),
        radio.get("rts_cts").bool(false),
        radio.get("dtr").bool(true),
        radio.get("rts").bool(true));
  }
}
