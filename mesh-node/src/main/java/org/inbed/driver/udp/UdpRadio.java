package org.inbed.driver.udp;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.inbed.driver.serial.Codec;
import org.inbed.radio.Radio;
import org.inbed.radio.RadioSettings;
import org.inbed.radio.SendResult;
import org.jspecify.annotations.Nullable;

/** One device's radio in the virtual air. All calls belong to its event loop, an NIO one. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write shows as a missing answer.
public final class UdpRadio implements Radio {
  private static final long TUNE_MILLIS = 1000;
  private static final int MAX_UNANSWERED = 3;
  private static final long SEND_LIMIT_MILLIS = 2000;
  private static final long REFUSAL_MILLIS = 20;

  private final InetSocketAddress air;
  private final int device;
  private final EventLoop loop;
  private @Nullable Session session;

  public UdpRadio(int airPort, int device, EventLoop loop) {
    this.air = new InetSocketAddress(InetAddress.getLoopbackAddress(), airPort);
    this.device = device;
    this.loop = loop;
  }

  @Override
  public void open(RadioSettings settings, Listener listener) {
    checkState(session == null, "the radio is already open");
    session = new Session(settings, listener);
    loop.execute(session::tick);
  }

  @Override
  public void send(int destination, byte[] payload) {
    checkArgument(payload.length <= MAX_PAYLOAD_BYTES, "payload of %s bytes", payload.length);
    if (session != null) {
      session.send(destination, payload);
    }
  }

  @Override
  public void configure(RadioSettings settings) {
    if (session != null) {
      session.settings = settings;
      session.tune();
    }
  }

  @Override
  public void reset() {
    if (session != null) {
      session.tune();
    }
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }

  private final class Session {
    private final Listener listener;
    private RadioSettings settings;
    private @Nullable Channel channel;
    private @Nullable Future<?> sendTimer;
    private String outage = "";
    private boolean up;
    private boolean closed;
    private int unanswered;
    private int sendId;

    Session(RadioSettings settings, Listener listener) {
      this.settings = settings;
      this.listener = listener;
    }

    void tick() {
      if (closed) {
        return;
      }
      loop.schedule(this::tick, TUNE_MILLIS, TimeUnit.MILLISECONDS);
      if (channel == null || !channel.isOpen()) {
        connect();
      } else {
        tune();
      }
      if (++unanswered > MAX_UNANSWERED) {
        noAir();
      }
    }

    private void connect() {
      ChannelFuture connecting =
          new Bootstrap()
              .group(loop)
              .channel(NioDatagramChannel.class)
              .option(ChannelOption.ALLOCATOR, Codec.HEAP)
              .handler(new Inbound(this))
              .connect(air);
      channel = connecting.channel();
      connecting.addListener(done -> tune());
    }

    void tune() {
      write(new AirPacket.Tune(device, settings));
    }

    void send(int destination, byte[] payload) {
      checkState(sendTimer == null, "a send is already in flight");
      sendId++;
      sendTimer =
          loop.schedule(
              () -> finishSend(SendResult.RADIO_FAULT),
              up ? SEND_LIMIT_MILLIS : REFUSAL_MILLIS,
              TimeUnit.MILLISECONDS);
      if (up) {
        write(new AirPacket.Send(device, sendId, destination, payload));
      }
    }

    private void finishSend(SendResult result) {
      if (sendTimer != null && !closed) {
        sendTimer.cancel(false);
        sendTimer = null;
        listener.onSendResult(result);
      }
    }

    void onPacket(AirPacket packet) {
      unanswered = 0;
      if (packet instanceof AirPacket.Heard heard) {
        listener.onFrame(heard.source(), heard.destination(), heard.payload(), heard.rssiDbm());
      } else if (packet instanceof AirPacket.Result result && result.id() == sendId) {
        finishSend(result.result());
      } else if (packet instanceof AirPacket.Refused refused) {
        down(refused.cause());
      } else if (packet instanceof AirPacket.Ready && !up) {
        up = true;
        outage = "";
        listener.onUp(
            "virtual air on UDP port %d, channel %d".formatted(air.getPort(), settings.channel()));
      }
    }

    void noAir() {
      down(
          "No virtual air answers on UDP port %d. Start 'inbed air WARD', or correct air_port."
              .formatted(air.getPort()));
    }

    private void down(String cause) {
      up = false;
      if (!closed && !cause.equals(outage)) {
        outage = cause;
        listener.onDown(cause);
      }
    }

    private void write(AirPacket packet) {
      if (channel != null && channel.isActive()) {
        channel.writeAndFlush(Unpooled.wrappedBuffer(packet.encode()));
      }
    }

    void close() {
      closed = true;
      write(new AirPacket.Off(device));
      if (channel != null) {
        channel.close();
      }
    }
  }

  private static final class Inbound extends SimpleChannelInboundHandler<DatagramPacket> {
    private final Session session;

    Inbound(Session session) {
      super(DatagramPacket.class);
      this.session = session;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
      if (!session.closed) {
        AirPacket.decode(datagram.content().nioBuffer()).ifPresent(session::onPacket);
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (cause instanceof PortUnreachableException) {
        session.noAir();
      } else {
        context.fireExceptionCaught(cause);
      }
    }
  }
}
