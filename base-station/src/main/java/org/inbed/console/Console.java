package org.inbed.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.inbed.store.UserRole.VIEWER;

import com.google.common.base.Throwables;
import com.google.common.net.InetAddresses;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.ext.web.Router;
import java.net.BindException;
import java.net.InetAddress;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.inbed.console.access.AccountsApi;
import org.inbed.console.access.Gate;
import org.inbed.console.access.Sessions;
import org.inbed.console.access.SignIn;
import org.inbed.console.api.AlarmsApi;
import org.inbed.console.api.EventStream;
import org.inbed.console.api.LogApi;
import org.inbed.console.api.NetworkApi;
import org.inbed.console.api.PatientsApi;
import org.inbed.console.api.RulesApi;
import org.inbed.console.api.Watch;
import org.inbed.console.http.Api;
import org.inbed.console.http.Failures;
import org.inbed.console.http.Guard;
import org.inbed.console.http.Lanes;
import org.inbed.console.http.Payload;
import org.inbed.input.BadInput;
import org.inbed.station.Station;
import org.jspecify.annotations.Nullable;

/** The running web server. */
public final class Console implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 1000;
  private static final int IDLE_SECONDS = 60;
  private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

  /** What only the demo adds: routes that act on its simulated ward. */
  public interface Controls {
    void addTo(Api api);
  }

  private final ConsoleConfig config;
  private final Lanes lanes = new Lanes();
  private final Vertx vertx =
      Vertx.vertx(
          new VertxOptions()
              .setEventLoopPoolSize(1)
              .setUseDaemonThread(true)
              .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false)));
  private final Router router = Router.router(vertx);
  private final Api api;
  private final SignIn signIn;
  private final EventStream events;
  private int connections;
  private int port;

  private Console(
      ConsoleConfig config, Station station, Supplier<String> metrics, @Nullable Controls demo) {
    this.config = config;
    var sessions = new Sessions(station.store(), lanes.disk(), System::nanoTime);
    var gate = new Gate(station.store().accounts(), sessions);
    var watch = new Watch(station);
    api = new Api(router, lanes, gate::credentials);
    signIn = new SignIn(station, gate, lanes.disk(), demo != null);
    events = new EventStream(station, watch, vertx.getOrCreateContext(), lanes.memory());

    router.route().handler(new Guard(config.hosts(), config.tls().isPresent())::check);
    Failures.answerOn(router);
    signIn.addTo(api);
    events.addTo(api);
    new AccountsApi(station).addTo(api);
    new AlarmsApi(station, watch).addTo(api);
    new NetworkApi(station, watch).addTo(api);
    new PatientsApi(station).addTo(api);
    new RulesApi(station).addTo(api);
    new LogApi(station.store().log(), watch, lanes.disk()).addTo(api);
    api.quick("GET openapi.yaml", null, call -> Assets.openApi());
    api.slow(
        "GET /metrics",
        VIEWER,
        call -> new Payload(PROMETHEUS_TEXT, metrics.get().getBytes(UTF_8)));
    if (demo != null) {
      demo.addTo(api);
    }
    router.getWithRegex("/(?!api/).*").handler(new Assets()::serve);
  }

  /**
   * Starts serving; throws {@link BadInput} if the port or the certificate cannot be used.
   *
   * @param metrics the Prometheus text
   */
  public static Console start(ConsoleConfig config, Station station, Supplier<String> metrics) {
    return new Console(config, station, metrics, null).listen();
  }

  /** On loopback, with the demo's controls, and with {@link #signInLink} allowed. */
  public static Console startDemo(
      int port, Station station, Supplier<String> metrics, Controls controls) {
    return new Console(ConsoleConfig.loopback(port), station, metrics, controls).listen();
  }

  /** Such as {@code http://127.0.0.1:8080}. */
  public String url() {
    InetAddress bound = InetAddresses.forString(config.bind());
    String address = bound.isAnyLocalAddress() ? "localhost" : InetAddresses.toUriString(bound);
    if (config.tls().isEmpty()) {
      return "http://" + address + ":" + port;
    }
    return "https://" + config.hosts().stream().findFirst().orElse(address) + ":" + port;
  }

  /** While there is no user: the link with which to become the first administrator. */
  public Optional<String> setupLink() {
    return signIn.setupSecret().map(secret -> url() + "/#/setup/" + secret);
  }

  /** The demo's link, which signs in as that user with no password. */
  public String signInLink(String user) {
    return url() + "/#/enter/" + signIn.linkSecret(user);
  }

  Map<String, String> routes() {
    return api.routes();
  }

  @Override
  public void close() {
    events.close();
    vertx.close().toCompletionStage().toCompletableFuture().join();
    lanes.close();
  }

  private Console listen() {
    try {
      HttpServer server =
          vertx
              .createHttpServer(options())
              .connectionHandler(this::admit)
              .exceptionHandler(unused -> {}) // A phone that leaves the Wi-Fi is no fault of ours.
              .requestHandler(router);
      port = server.listen().toCompletionStage().toCompletableFuture().join().actualPort();
    } catch (RuntimeException e) {
      close();
      throw explain(e);
    }
    events.start();
    return this;
  }

  private void admit(HttpConnection connection) {
    connection.closeHandler(closed -> connections--);
    if (++connections > MAX_CONNECTIONS) {
      connection.close();
    }
  }

  private HttpServerOptions options() {
    var options =
        new HttpServerOptions()
            .setHost(config.bind())
            .setPort(config.port())
            .setHttp2ClearTextEnabled(false)
            .setIdleTimeout(IDLE_SECONDS)
            .setPerMessageWebSocketCompressionSupported(false)
            .setPerFrameWebSocketCompressionSupported(false);
    config
        .tls()
        .ifPresent(
            tls ->
                options
                    .setSsl(true)
                    .setEnabledSecureTransportProtocols(Set.of("TLSv1.2", "TLSv1.3"))
                    .setKeyCertOptions(
                        new PemKeyCertOptions()
                            .setCertPath(tls.certificate().toString())
                            .setKeyPath(tls.key().toString())));
    return options;
  }

  private RuntimeException explain(RuntimeException failure) {
    Throwable cause = Throwables.getRootCause(failure);
    if (cause instanceof BindException) {
      return BadInput.in(
          config.bind() + " port " + config.port(),
          "the console cannot listen there (" + cause.getMessage() + ")",
          "Choose another port or address, or stop the program that has it");
    }
    if (config.tls().isPresent()) {
      return BadInput.in(
          config.tls().get().certificate(),
          "the certificate or its key cannot be used (" + cause.getMessage() + ")",
          "Give PEM files that belong together, and a key with no passphrase");
    }
    return failure;
  }
}
