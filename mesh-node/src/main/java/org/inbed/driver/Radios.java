package org.inbed.driver;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import org.inbed.driver.serial.Dongle;
import org.inbed.driver.serial.Ports;
import org.inbed.driver.serial.SerialRadio;
import org.inbed.driver.spinel.Rcp;
import org.inbed.driver.udp.UdpRadio;
import org.inbed.driver.xbee.XBee;
import org.inbed.radio.Radio;

/** Builds the radio that a config names. */
public final class Radios {
  private Radios() {}

  /** One daemon thread, of the kind that every radio can use. */
  public static EventLoopGroup newEventLoop(String name) {
    return new MultiThreadIoEventLoopGroup(
        1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
  }

  /**
   * A closed radio, whose calls and callbacks all belong to {@code loop}. {@code device} is the ID
   * in the ward file, by which the virtual air knows where this radio stands.
   */
  public static Radio create(RadioConfig config, int device, EventLoop loop) {
    if (config instanceof RadioConfig.XBeeRadio xbee) {
      Dongle.Factory factory = (line, receiver) -> new XBee(line, receiver, xbee.mode());
      return new SerialRadio(xbee.serial(), factory, loop);
    }
    if (config instanceof RadioConfig.RcpRadio rcp) {
      return new SerialRadio(rcp.serial(), Rcp.factory(), loop);
    }
    return new UdpRadio(((RadioConfig.VirtualRadio) config).airPort(), device, loop);
  }

  /**
   * Runs {@code stop} when the JVM exits, as on SIGTERM, while the radio can still be reached. It
   * must close the radio on its event loop and wait for that.
   */
  public static void onShutdown(RadioConfig config, Runnable stop) {
    var hook = new Thread(stop, "shutdown");
    if (config instanceof RadioConfig.VirtualRadio) {
      Runtime.getRuntime().addShutdownHook(hook);
    } else {
      Ports.onShutdown(hook);
    }
  }
}
