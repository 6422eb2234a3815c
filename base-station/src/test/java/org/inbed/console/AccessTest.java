package org.inbed.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inbed.station.Rig.eventually;
import static org.inbed.store.UserRole.ADMINISTRATOR;
import static org.inbed.store.UserRole.NURSE;
import static org.inbed.store.UserRole.VIEWER;

import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.inbed.console.http.Words;
import org.inbed.input.BadInput;
import org.inbed.input.YamlNode;
import org.inbed.store.UserRole;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;

class AccessTest extends Served {
  @Test
  void theFirstAdministratorNeedsTheLinkAndItWorksOnce() {
    String link = console.setupLink().orElseThrow();
    String secret = link.substring(link.lastIndexOf('/') + 1);
    Function<String, Object> body =
        given -> Map.of("secret", given, "name", "Ada", "password", Client.PASSWORD);
    Client browser = stranger();

    assertThat(browser.send("POST", "setup", body.apply("guess")).status()).isEqualTo(403);
    assertThat(
            browser
                .send("POST", "setup", Map.of("secret", secret, "name", "Ada", "password", "short"))
                .text())
        .contains("10 to 200");
    assertThat(browser.send("POST", "setup", body.apply(secret)).ok().get("role").asText())
        .isEqualTo("administrator");

    assertThat(stranger().send("POST", "setup", body.apply(secret)).status()).isEqualTo(409);
    assertThat(console.setupLink()).isEmpty();
    assertThat(rig.store.accounts().user("ada").orElseThrow().passwordHash())
        .startsWith("$argon2id$");
  }

  @Test
  void everyRouteRefusesStrangersAndLowerRoles() {
    Map<UserRole, Client> clients = Map.of(VIEWER, as(VIEWER), NURSE, as(NURSE));
    Client stranger = stranger();
    Map<String, String> routes = new TreeMap<>(console.routes());
    routes.values().removeIf("anyone"::equals);
    assertThat(routes).hasSize(console.routes().size() - 4);

    routes.forEach(
        (route, least) -> {
          List<String> parts = Splitter.on(' ').splitToList(route.replaceAll("\\{\\w+}", "1"));
          Function<Client, Integer> status =
              client -> client.send(parts.get(0), parts.get(1), "").status();
          assertThat(status.apply(stranger)).as(route).isEqualTo(401);
          clients.forEach(
              (role, client) -> {
                if (!role.includes(Words.parse(UserRole.class, "role", least))) {
                  assertThat(status.apply(client)).as("%s as %s", route, role).isEqualTo(403);
                }
              });
        });
  }

  @Test
  void aChangeNeedsTheCsrfTokenAndOurOwnOrigin() {
    Client admin = as(ADMINISTRATOR);
    Supplier<Integer> change = () -> admin.send("PUT", "retention", Map.of("days", 30)).status();
    admin.headers.put("Origin", "http://elsewhere.example");
    assertThat(change.get()).isEqualTo(403);
    assertThat(admin.get("events").status()).isEqualTo(403);
    admin.headers.put("Origin", console.url());
    assertThat(change.get()).isEqualTo(200);
    admin.headers.remove("X-CSRF-Token");
    assertThat(change.get()).isEqualTo(403);
  }

  @Test
  void anUnknownHostNameIsRefused() throws IOException {
    try (var socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(console.url()).getPort())) {
      socket
          .getOutputStream()
          .write(
              "GET / HTTP/1.1\r\nHost: other.example\r\nConnection: close\r\n\r\n".getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .contains(" 421 ", "console.hosts");
    }
  }

  @Test
  void wrongPasswordsAreLimitedAndOtherUsersStillGetIn() {
    addUser(NURSE);
    Client guesser = stranger();
    for (int i = 0; i < 5; i++) {
      assertThat(
              guesser
                  .send("POST", "session", Map.of("name", "nurse", "password", "guess" + i))
                  .status())
          .isEqualTo(401);
    }
    var locked =
        guesser.send("POST", "session", Map.of("name", "NURSE", "password", Client.PASSWORD));
    assertThat(locked.status()).isEqualTo(429);
    assertThat(locked.header("Retry-After")).isEqualTo("300");
    as(VIEWER).get("alarms").ok();
  }

  @Test
  void aTokenHasItsRoleUntilItIsRevokedAndThenItsStreamEnds() {
    Client admin = as(ADMINISTRATOR);
    String token =
        admin
            .send("POST", "tokens", Map.of("name", "a/b c", "role", "viewer"))
            .ok()
            .get("token")
            .asText();
    Client program = stranger();
    program.headers.put("Authorization", "Bearer " + token);
    assertThat(program.get("/metrics").text()).isEqualTo("inbed_up 1\n");
    assertThat(program.get("patients").status()).isEqualTo(403);
    assertThat(admin.get("tokens").text() + rig.store.accounts().tokens()).doesNotContain(token);
    List<String> stream = program.listen();
    eventually(() -> assertThat(stream).contains("event: heartbeat"));

    admin.send("DELETE", "tokens/a%2Fb%20c", "").ok();

    assertThat(program.get("alarms").status()).isEqualTo(401);
    eventually(() -> assertThat(stream).contains("ended"));
  }

  @Test
  void aNewRoleCountsAtOnceAndANewPasswordEndsOldSessions() {
    Client admin = as(ADMINISTRATOR);
    Client nurse = as(NURSE);
    admin.send("PATCH", "users/nurse", Map.of("role", "viewer")).ok();
    assertThat(nurse.get("log").status()).isEqualTo(403);

    Client elsewhere = stranger().signIn("nurse");
    nurse
        .send(
            "PUT",
            "session/password",
            Map.of("current", Client.PASSWORD, "password", "another long one"))
        .ok();
    assertThat(elsewhere.get("alarms").status()).isEqualTo(401);
    nurse.get("alarms").ok();
    assertThat(admin.send("DELETE", "users/administrator", "").text())
        .contains("last administrator");
  }

  @Test
  void aScreenStaysSignedInAcrossARestartAndASignOutLasts() {
    Client screen = as(VIEWER);
    Client gone = as(NURSE);
    String cookie =
        gone.send("POST", "session", Map.of("name", "nurse", "password", Client.PASSWORD))
            .header("Set-Cookie");
    assertThat(cookie).contains("HTTPOnly", "SameSite=Strict");
    gone.headers.put("X-CSRF-Token", gone.get("session").ok().get("csrf_token").asText());
    gone.send("DELETE", "session", "").ok();
    int port = URI.create(console.url()).getPort();

    console.close();
    console = serve(ConsoleConfig.loopback(port));

    screen.get("alarms").ok();
    Client replay = stranger();
    replay.headers.put("Cookie", cookie.substring(0, cookie.indexOf(';')));
    assertThat(replay.get("alarms").status()).isEqualTo(401);
  }

  @Test
  void pagesCarryAStrictPolicyAndOnlyTheirOwnFilesAreServed() {
    Client browser = stranger();
    var page = browser.get("/");
    assertThat(page.header("Content-Security-Policy"))
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe");
    assertThat(browser.get("/vendor/uplot.js").text()).contains("uPlot");
    assertThat(browser.get("/../Console.class").status()).isEqualTo(404);
    assertThat(browser.post("demo/session").status()).isEqualTo(404);
    browser.headers.put("If-None-Match", page.header("ETag"));
    assertThat(browser.get("/").status()).isEqualTo(304);
  }

  @Test
  void tlsServesTheCertificateAndABadOneIsExplained() throws Exception {
    Path certificate = folder.resolve("cert.pem");
    Path key = folder.resolve("key.pem");
    List<String> command = new ArrayList<>(List.of(Needs.program("openssl").toString()));
    command.addAll(
        Splitter.on(' ')
            .splitToList(
                "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=ward -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem"));
    assertThat(new ProcessBuilder(command).directory(folder.toFile()).start().waitFor()).isZero();
    addUser(VIEWER);

    try (Console secure = serve(tls(certificate, key))) {
      var browser =
          new Client(secure.url(), HttpClient.newBuilder().sslContext(trusting(certificate)));
      var reply =
          browser.send("POST", "session", Map.of("name", "viewer", "password", Client.PASSWORD));
      assertThat(secure.url()).startsWith("https://");
      assertThat(reply.header("Set-Cookie")).contains("Secure");
      assertThat(reply.header("Strict-Transport-Security")).isNotEmpty();
      browser.get("alarms").ok();
    }
    assertThatThrownBy(() -> serve(tls(key, certificate)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("PEM");
  }

  @Test
  void aTakenPortAndAnOpenNetworkWithoutTlsAreExplained() {
    assertThatThrownBy(() -> serve(ConsoleConfig.loopback(URI.create(console.url()).getPort())))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("another port");
    assertThat(YamlNode.parse("base.yaml", "port: 9", ConsoleConfig::read).bind())
        .isEqualTo("127.0.0.1");
    assertThatThrownBy(() -> YamlNode.parse("base.yaml", "bind: 0.0.0.0", ConsoleConfig::read))
        .hasMessageContaining("unencrypted");
  }

  @Test
  void theCommandLineMakesAnAdministratorWhileTheBaseRuns() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("base.yaml"),
            "{version: 1, ward: w, keys: k, database: ward.db, radio: {driver: udp}}");
    InputStream before = System.in;
    try {
      System.setIn(new ByteArrayInputStream("short\n".getBytes(UTF_8)));
      assertThat(Cli.run("admin", config, "Ada").status()).isEqualTo(2);
      System.setIn(new ByteArrayInputStream((Client.PASSWORD + "\r\n").getBytes(UTF_8)));
      Cli made = Cli.run("admin", config, "Ada", "--json");
      assertThat(made.json().path("created").asBoolean()).as(made.err()).isTrue();
    } finally {
      System.setIn(before);
    }
    eventually(() -> assertThat(console.setupLink()).isEmpty());
    stranger().signIn("ada").get("users").ok();
  }

  private static ConsoleConfig tls(Path certificate, Path key) {
    return new ConsoleConfig(
        "127.0.0.1", 0, List.of(), Optional.of(new ConsoleConfig.Tls(certificate, key)));
  }

  private static SSLContext trusting(Path certificate) throws Exception {
    var trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    try (InputStream in = Files.newInputStream(certificate)) {
      trusted.setCertificateEntry(
          "ward", CertificateFactory.getInstance("X.509").generateCertificate(in));
    }
    var managers = TrustManagerFactory.getInstance("PKIX");
    managers.init(trusted);
    var context = SSLContext.getInstance("TLS");
    context.init(null, managers.getTrustManagers(), null);
    return context;
  }
}
