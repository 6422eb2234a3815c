package org.inbed.live;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.DatagramChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import org.inbed.driver.udp.AirPacket;
import org.inbed.input.BadInput;
import org.inbed.live.emulator.Antenna;
import org.inbed.radio.SendResult;
import org.inbed.sim.air.Dongle;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lends simulated radios to daemons over UDP. A radio belongs to whoever tuned it last. */
final class UdpGateway implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(UdpGateway.class);

  private final class Client {
    final Antenna antenna;
    @Nullable SocketAddress host;
    boolean plugged = true;

    Client(Dongle dongle) {
      antenna =
          new Antenna(
              dongle,
              (source, destination, payload, rssiDbm) ->
                  send(new AirPacket.Heard(source, destination, rssiDbm, payload), host));
    }
  }

  private final DatagramChannel socket;
  private final int port;
  private final Map<Integer, Client> clients = new HashMap<>();
  private final Set<Integer> onPtys;

  UdpGateway(int wantedPort, Map<Integer, Dongle> dongles, Set<Integer> onPtys) throws IOException {
    this.onPtys = onPtys;
    dongles.forEach((id, dongle) -> clients.put(id, new Client(dongle)));
    socket = DatagramChannel.open();
    try {
      socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), wantedPort));
    } catch (BindException e) {
      socket.close();
      throw BadInput.in(
          "UDP port " + wantedPort,
          "it is in use or reserved",
          "Stop the other air, or change --port");
    }
    port = ((InetSocketAddress) socket.getLocalAddress()).getPort();
  }

  int port() {
    return port;
  }

  void serve(Executor kernelThread) {
    var reader = new Thread(() -> receiveAll(kernelThread), "air-udp");
    reader.setDaemon(true);
    reader.start();
  }

  /** On the kernel's thread. The daemon learns of it with its next packet. */
  void setPlugged(int device, boolean plugged) {
    Client client = clients.get(device);
    if (client != null) {
      client.plugged = plugged;
      if (!plugged) {
        client.antenna.switchOff();
      }
    }
  }

  private void receiveAll(Executor kernelThread) {
    ByteBuffer buffer = ByteBuffer.allocate(AirPacket.MAX_BYTES);
    try {
      while (true) {
        SocketAddress from = socket.receive(buffer.clear());
        AirPacket.decode(buffer.flip())
            .ifPresent(packet -> kernelThread.execute(() -> onPacket(packet, from)));
      }
    } catch (IOException e) {
      report(e);
    }
  }

  private void onPacket(AirPacket packet, SocketAddress from) {
    if (packet instanceof AirPacket.Tune tune) {
      onTune(tune, from);
    } else if (packet instanceof AirPacket.Send send) {
      Client client = clients.get(send.device());
      if (client != null && from.equals(client.host)) {
        client.antenna.send(
            send.destination(),
            send.payload(),
            result -> send(new AirPacket.Result(send.id(), result), from));
      } else {
        send(new AirPacket.Result(send.id(), SendResult.RADIO_FAULT), from);
      }
    } else if (packet instanceof AirPacket.Off off) {
      Client client = clients.get(off.device());
      if (client != null && from.equals(client.host)) {
        client.antenna.switchOff();
      }
    }
  }

  private void onTune(AirPacket.Tune tune, SocketAddress from) {
    Client client = clients.get(tune.device());
    if (client != null && client.plugged) {
      client.host = from;
      client.antenna.tune(tune.settings());
      send(new AirPacket.Ready(), from);
      return;
    }
    String refusal;
    if (client != null) {
      refusal = "The radio of device %d is unplugged in the virtual air. Plug it in there.";
    } else if (onPtys.contains(tune.device())) {
      refusal = "The virtual air serves device %d on a pty. Configure that driver and port.";
    } else {
      refusal = "The virtual air's ward has no device %d. Start it with this node's ward file.";
    }
    send(new AirPacket.Refused(refusal.formatted(tune.device())), from);
  }

  private void send(AirPacket packet, @Nullable SocketAddress to) {
    try {
      if (to != null) {
        socket.send(ByteBuffer.wrap(packet.encode()), to);
      }
    } catch (IOException e) {
      report(e);
    }
  }

  private static void report(IOException fault) {
    if (!(fault instanceof ClosedChannelException)) {
      LOG.error("The virtual air's UDP port failed: {}", fault.toString());
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
