package org.inbed.driver.probe;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.inbed.driver.RadioConfig.Driver;
import org.inbed.driver.serial.RadioFault;
import org.inbed.driver.serial.SerialLine;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.driver.spinel.Rcp;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.driver.xbee.XBee;

/** Tries each protocol at each usual rate. It only asks: nothing is reset, set or saved. */
public final class Prober {
  /** The likeliest first. */
  static final List<Integer> RATES =
      List.of(115_200, 460_800, 9600, 1_000_000, 921_600, 57_600, 38_400, 19_200);

  private Prober() {}

  /** The USB serial ports under {@code dev}, each once, by its lasting name where it has one. */
  static List<Path> candidates(Path dev) throws IOException {
    List<Path> ports = list(dev.resolve("serial/by-id"), "*");
    ports.addAll(list(dev, "tty{ACM,USB}*"));
    Set<Path> seen = new HashSet<>();
    List<Path> distinct = new ArrayList<>();
    for (Path port : ports) {
      if (Files.exists(port) && seen.add(port.toRealPath())) {
        distinct.add(port);
      }
    }
    return distinct;
  }

  private static List<Path> list(Path folder, String glob) throws IOException {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
        entries.forEach(found::add);
      }
    }
    found.sort(null);
    return found;
  }

  public static Finding probe(Path port) throws InterruptedException {
    return probe(port, RATES);
  }

  static Finding probe(Path port, List<Integer> rates) throws InterruptedException {
    try {
      for (int baud : rates) {
        Optional<Finding> found = tryRate(new SerialSettings(port, baud));
        if (found.isPresent()) {
          return found.get();
        }
      }
      for (int baud : XBee.BAUD_RATES) {
        if (rates.contains(baud) && isTransparentXBee(new SerialSettings(port, baud))) {
          return new Finding(
              port.toString(),
              Driver.XBEE,
              SerialSettings.DEFAULT_BAUD,
              "XBee in transparent mode at %d baud; the driver will set it up".formatted(baud));
        }
      }
    } catch (RadioFault fault) {
      return Finding.problem(port, fault.text());
    }
    return Finding.problem(
        port,
        ("Nothing on %s answers as an XBee or an RCP at %s baud. Check the port and the firmware:"
                + " a bootloader, a Zigbee or a multiprotocol image does not answer.")
            .formatted(port, rates.stream().sorted().toList()));
  }

  private static Optional<Finding> tryRate(SerialSettings at)
      throws RadioFault, InterruptedException {
    String port = at.port().toString();
    if (XBee.BAUD_RATES.contains(at.baud())) {
      try (var line = new SerialLine(at, () -> {})) {
        Optional<String> xbee = unattendedXBee(line).identify();
        if (xbee.isPresent()) {
          return Optional.of(new Finding(port, Driver.XBEE, at.baud(), xbee.get()));
        }
      }
    }
    try (var line = new SerialLine(at, () -> {})) {
      return Rcp.unattended(line)
          .identify()
          .map(rcp -> new Finding(port, Driver.RCP, at.baud(), rcp));
    }
  }

  private static boolean isTransparentXBee(SerialSettings at)
      throws RadioFault, InterruptedException {
    try (var line = new SerialLine(at, () -> {})) {
      return unattendedXBee(line).isTransparent();
    }
  }

  private static XBee unattendedXBee(SerialLine line) {
    return new XBee(line, (source, broadcast, payload, rssiDbm) -> {}, ApiMode.ESCAPED);
  }
}
