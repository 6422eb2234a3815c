package org.inbed.driver.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.driver.serial.RadioFault.Kind;

/** Opens a serial port, or says why it cannot be opened. */
public final class Ports {
  /** A read ends at the first byte; this only bounds the wait on a quiet line. */
  private static final int QUIET_MILLIS = 500;

  private static final int EPERM = 1;
  private static final int ENOENT = 2;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;

  private Ports() {}

  /** Runs {@code hook} at exit while ports still work; an ordinary hook finds them shut. */
  public static void onShutdown(Thread hook) {
    try {
      SerialPort.addShutdownHook(hook);
    } catch (LinkageError noLibrary) {
      Runtime.getRuntime().addShutdownHook(hook);
    }
  }

  public static SerialPort open(SerialSettings settings) throws RadioFault {
    Path path = settings.port().toAbsolutePath();
    // The library would take a missing path's last part for the name of a device in /dev.
    if (!Files.exists(path)) {
      throw missing(path);
    }
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw notAPort(path, "it is a file or a folder");
    }
    if (!Files.isReadable(path) || !Files.isWritable(path)) {
      throw denied(path);
    }
    SerialPort port = resolve(path);
    port.setComPortParameters(settings.baud(), 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, QUIET_MILLIS, 0);
    port.setFlowControl(
        settings.rtsCts()
            ? SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED
            : SerialPort.FLOW_CONTROL_DISABLED);
    // Not every port has these lines, so a refusal is no fault.
    port.setDTRandRTS(settings.dtr(), settings.rts());
    if (!port.openPort(0)) {
      throw refusal(path, port.getLastErrorCode());
    }
    port.flushIOBuffers();
    return port;
  }

  /** Asked for afresh each time: the library follows a link only once, and links move. */
  private static SerialPort resolve(Path path) throws RadioFault {
    try {
      return SerialPort.getCommPort(path.toString());
    } catch (SerialPortInvalidPortException e) {
      throw missing(path);
    } catch (LinkageError e) {
      throw new RadioFault(
          Kind.NO_LIBRARY,
          "The serial library cannot be loaded: the temporary and home folders are noexec or"
              + " read-only. Start Java with -Djava.io.tmpdir=DIR, a private folder that allows"
              + " execution, or with -DjSerialComm.library.path=DIR, a folder that holds"
              + " libjSerialComm.so.");
    }
  }

  private static RadioFault refusal(Path path, int errno) {
    if (!Files.exists(path)) {
      return missing(path);
    }
    return switch (errno) {
      case EPERM, EACCES -> denied(path);
      // The library says ENOENT when this same process holds the port.
      case EAGAIN, EBUSY, ENOENT ->
          new RadioFault(
              Kind.IN_USE,
              path
                  + " is in use by another program. Stop it: look for a second inbed,"
                  + " ModemManager or a serial console.");
      default -> notAPort(path, "error " + errno);
    };
  }

  private static RadioFault missing(Path path) {
    return new RadioFault(
        Kind.GONE,
        path + " does not exist. Plug the dongle in, or find its port with 'inbed probe'.");
  }

  private static RadioFault denied(Path path) {
    return new RadioFault(
        Kind.DENIED,
        path
            + ": permission denied. Add the user to the port's group (usually dialout), and log"
            + " in again.");
  }

  private static RadioFault notAPort(Path path, String reason) {
    return new RadioFault(
        Kind.NOT_A_PORT,
        "%s cannot be opened as a serial port (%s). Check the path and the baud rate."
            .formatted(path, reason));
  }
}
