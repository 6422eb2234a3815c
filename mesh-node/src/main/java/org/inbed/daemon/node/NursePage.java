package org.inbed.daemon.node;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.inbed.driver.Radios;
import org.inbed.input.BadInput;
import org.inbed.node.NodeConfig;
import org.inbed.role.NurseNode;
import org.inbed.role.NurseScreen;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Serves a nurse device's alarms to its own phone, on a thread apart from the radio's. */
final class NursePage implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 32;
  private static final int MAX_BODY_BYTES = 256;
  private static final int CONNECTION_SECONDS = 5;

  private final PageConfig config;
  private final int id;
  private final NurseNode nurse;
  private final NodeLoop loop;

  /** Needed off loopback, where others can reach the button. It outlasts restarts. */
  private final @Nullable String token;

  private final EventLoopGroup threads = Radios.newEventLoop("page");
  private InetSocketAddress address;
  private int connections;

  NursePage(PageConfig config, NodeConfig node, NurseNode nurse, NodeLoop loop) {
    this.config = config;
    this.id = node.id();
    this.nurse = nurse;
    this.loop = loop;
    this.address = config.address();
    this.token =
        address.getAddress().isLoopbackAddress()
            ? null
            : node.deviceKey().derive("inbed page", id).hex();
  }

  void open() {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(threads)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel channel) {
                    admit(channel);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw BadInput.in(
          NetUtil.toSocketAddressString(address),
          "the nurse's page cannot listen here (" + bound.cause().getMessage() + ")",
          "Choose another page.port or page.bind");
    }
    address = (InetSocketAddress) bound.channel().localAddress();
    LoggerFactory.getLogger(NursePage.class)
        .info(
            "the page is at {}{}",
            origin(),
            token == null ? "" : "; 'inbed status' shows the link with its secret");
  }

  /** With the secret, if one is needed. */
  String url() {
    return origin() + (token == null ? "" : "#" + token);
  }

  private String origin() {
    return "http://" + NetUtil.toSocketAddressString(address) + "/";
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from a close that fails.
  private void admit(SocketChannel channel) {
    channel.closeFuture().addListener(closed -> connections--);
    if (++connections > MAX_CONNECTIONS) {
      channel.close();
      return;
    }
    channel.eventLoop().schedule(() -> channel.close(), CONNECTION_SECONDS, SECONDS);
    channel
        .pipeline()
        .addLast(
            new HttpServerCodec(),
            new HttpObjectAggregator(MAX_BODY_BYTES),
            new PageRequests(token, this::screen, this::press));
  }

  private CompletableFuture<Map<String, ?>> press() {
    return loop.call(now -> Map.of("pressed", nurse.press(now)));
  }

  private CompletableFuture<Map<String, ?>> screen() {
    return loop.call(nurse::screen).thenApply(this::describe);
  }

  private Map<String, ?> describe(NurseScreen screen) {
    Map<String, @Nullable Object> view = new LinkedHashMap<>();
    view.put("nurse", id);
    view.put("cut_off", screen.cutOff());
    view.put("alarms", screen.alarms().stream().map(this::describe).toList());
    Integer wearable = screen.button();
    view.put("button", wearable == null ? null : placeOf(wearable, screen.alarms()));
    return view;
  }

  private Map<String, ?> describe(NurseScreen.Line line) {
    return Map.of(
        "device", line.device(),
        "alarm", line.kind().label(),
        "technical", line.kind().technical(),
        "priority", line.priority().name().toLowerCase(Locale.ROOT),
        "place", placeOf(line.device(), List.of(line)),
        "age_s", line.ageMillis() / 1000,
        "heard_directly", line.heardDirectly());
  }

  private String placeOf(int device, List<NurseScreen.Line> lines) {
    return lines.stream()
        .filter(line -> line.device() == device && line.bed() > 0)
        .map(NurseScreen.Line::bed)
        .findFirst()
        .map(bed -> bed <= config.beds().size() ? config.beds().get(bed - 1) : "Bed " + bed)
        .orElse(device == 0 ? "Base station" : "Device " + device);
  }

  @Override
  public void close() {
    Future<?> unused = threads.shutdownGracefully(0, 1, SECONDS);
    threads.terminationFuture().awaitUninterruptibly(2, SECONDS);
  }
}
