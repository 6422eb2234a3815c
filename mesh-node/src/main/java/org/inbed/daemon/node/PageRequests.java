package org.inbed.daemon.node;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.inbed.daemon.Json;
import org.jspecify.annotations.Nullable;

/** Answers the one request of a connection to the nurse's page. */
@SuppressWarnings("FutureReturnValueIgnored") // A connection that fails is closed by its deadline.
final class PageRequests extends SimpleChannelInboundHandler<FullHttpRequest> {
  private static final Pattern LOOPBACK =
      Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");

  private final @Nullable String token;
  private final Supplier<CompletableFuture<Map<String, ?>>> screen;
  private final Supplier<CompletableFuture<Map<String, ?>>> press;
  private boolean answered;

  /** Without a token, only requests that are addressed to loopback are served. */
  PageRequests(
      @Nullable String token,
      Supplier<CompletableFuture<Map<String, ?>>> screen,
      Supplier<CompletableFuture<Map<String, ?>>> press) {
    this.token = token;
    this.screen = screen;
    this.press = press;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext channel, FullHttpRequest request)
      throws IOException {
    if (answered) {
      return;
    }
    answered = true;
    if (request.decoderResult().isFailure()) {
      refuse(channel, BAD_REQUEST);
      return;
    }
    switch (request.method() + " " + request.uri().replaceFirst("\\?.*", "")) {
      case "GET /" -> file(channel, "nurse.html", "text/html");
      case "GET /nurse.js" -> file(channel, "nurse.js", "text/javascript");
      case "GET /nurse.css" -> file(channel, "nurse.css", "text/css");
      case "GET /alarms" -> ask(channel, admits(request), screen);
      // Another site's page cannot set this header.
      case "POST /press" ->
          ask(channel, admits(request) && request.headers().contains("X-Inbed-Token"), press);
      default -> refuse(channel, NOT_FOUND);
    }
  }

  private boolean admits(FullHttpRequest request) {
    return token == null
        ? LOOPBACK.matcher(request.headers().get("Host", "")).matches()
        : MessageDigest.isEqual(
            token.getBytes(UTF_8), request.headers().get("X-Inbed-Token", "").getBytes(UTF_8));
  }

  private static void ask(
      ChannelHandlerContext channel,
      boolean admitted,
      Supplier<CompletableFuture<Map<String, ?>>> question) {
    if (!admitted) {
      refuse(channel, FORBIDDEN);
      return;
    }
    question
        .get()
        .whenCompleteAsync(
            (answer, failure) -> {
              if (failure == null) {
                send(channel, OK, "application/json", Json.bytes(answer));
              } else {
                refuse(channel, SERVICE_UNAVAILABLE);
              }
            },
            channel.executor());
  }

  private static void file(ChannelHandlerContext channel, String name, String type)
      throws IOException {
    try (InputStream in = Objects.requireNonNull(PageRequests.class.getResourceAsStream(name))) {
      send(channel, OK, type, in.readAllBytes());
    }
  }

  private static void refuse(ChannelHandlerContext channel, HttpResponseStatus status) {
    send(channel, status, "text/plain", (status + "\n").getBytes(UTF_8));
  }

  private static void send(
      ChannelHandlerContext channel, HttpResponseStatus status, String type, byte[] body) {
    var response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
    response
        .headers()
        .set("Content-Type", type + "; charset=utf-8")
        .setInt("Content-Length", body.length)
        .set("Connection", "close")
        .set("Cache-Control", "no-store")
        .set("X-Content-Type-Options", "nosniff")
        .set(
            "Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
    channel.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext channel, Throwable cause) {
    channel.close();
  }
}
