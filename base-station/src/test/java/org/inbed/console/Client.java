package org.inbed.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.inbed.cli.Output;

/** A browser's or a program's side of the API. */
final class Client {
  static final String PASSWORD = "correct horse battery";
  private static final ObjectMapper JSON = new ObjectMapper();

  record Reply(int status, String text, HttpResponse<String> raw) {
    JsonNode json() {
      try {
        return JSON.readTree(text);
      } catch (IOException e) {
        throw new AssertionError(text, e);
      }
    }

    String header(String name) {
      return raw.headers().firstValue(name).orElse("");
    }

    JsonNode ok() {
      assertThat(status).as(text).isEqualTo(200);
      return json();
    }
  }

  final Map<String, String> headers = new HashMap<>();
  final HttpClient http;
  private final String url;

  Client(String url) {
    this(url, HttpClient.newBuilder());
  }

  Client(String url, HttpClient.Builder builder) {
    this.url = url;
    http = builder.version(HttpClient.Version.HTTP_1_1).cookieHandler(new CookieManager()).build();
  }

  Client signIn(String name) {
    JsonNode session = send("POST", "session", Map.of("name", name, "password", PASSWORD)).ok();
    headers.put("X-CSRF-Token", session.get("csrf_token").asText());
    return this;
  }

  Reply get(String path) {
    return send("GET", path, "");
  }

  Reply post(String path) {
    return send("POST", path, "");
  }

  /** A body that is no string is sent as JSON. */
  Reply send(String method, String path, Object body) {
    String text = body instanceof String given ? given : Output.toJson(body);
    HttpRequest request =
        request(path).method(method, HttpRequest.BodyPublishers.ofString(text)).build();
    var reply = http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    return new Reply(reply.statusCode(), reply.body(), reply);
  }

  /** The lines of the event stream as they come, then "ended". */
  List<String> listen() {
    List<String> lines = new CopyOnWriteArrayList<>();
    var unused =
        http.sendAsync(request("events").build(), HttpResponse.BodyHandlers.ofLines())
            .thenAcceptAsync(
                reply -> reply.body().forEach(lines::add), task -> new Thread(task).start())
            .whenComplete((done, failure) -> lines.add("ended"));
    return lines;
  }

  private HttpRequest.Builder request(String path) {
    var request =
        HttpRequest.newBuilder(URI.create(url + (path.startsWith("/") ? "" : "/api/v1/") + path));
    headers.forEach(request::header);
    return request.timeout(Duration.ofSeconds(60));
  }
}
