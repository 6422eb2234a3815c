package org.inbed.bench.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inbed.cli.Output;

/** Somebody at the console, or at a nurse's page. */
final class Browser {
  static final String ADMINISTRATOR = "admin";
  private static final String PASSWORD = "a long night shift";

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .build();
  private final URI site;
  private String csrfToken = "none";

  Browser(String site) {
    this.site = URI.create(site);
  }

  /** Follows the link that a new base station prints. */
  static Browser setUpConsole(LiveWard ward) {
    DaemonProcess base = ward.daemon(LiveWard.BASE);
    ward.await("the set-up link", () -> base.log().contains("#/setup/"));
    Matcher link = find("#/setup/(\\S+)", base.log());
    return enter(
        ward,
        "setup",
        Map.of("secret", link.group(1), "name", ADMINISTRATOR, "password", PASSWORD));
  }

  static Browser signIn(LiveWard ward) {
    return enter(ward, "session", Map.of("name", ADMINISTRATOR, "password", PASSWORD));
  }

  private static Browser enter(LiveWard ward, String path, Map<String, ?> form) {
    DaemonProcess base = ward.daemon(LiveWard.BASE);
    ward.await("the console", () -> base.status().has("console_url"));
    var browser = new Browser(base.status().path("console_url").asText() + "/api/v1/");
    browser.csrfToken = find("\"csrf_token\":\"([^\"]+)", browser.post(path, form)).group(1);
    return browser;
  }

  void set(int device, String name, int value) {
    post("devices/" + device + "/settings", Map.of("name", name, "value", value));
  }

  String get(String path) {
    return send(HttpRequest.newBuilder(site.resolve(path)));
  }

  private String post(String path, Map<String, ?> body) {
    return send(
        HttpRequest.newBuilder(site.resolve(path))
            .header("X-CSRF-Token", csrfToken)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(Output.toJson(body))));
  }

  private String send(HttpRequest.Builder request) {
    var reply = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
    return reply.body();
  }

  private static Matcher find(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as(text).isTrue();
    return matcher;
  }
}
