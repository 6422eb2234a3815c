package org.inbed.demo;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.inbed.input.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * A headless browser, steered over its DevTools socket. The benchmark needs only tabs and scripts,
 * which is too little to ship Selenium for. For one thread.
 */
final class Chromium implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 120;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Map<Integer, CompletableFuture<JsonNode>> awaited = new ConcurrentHashMap<>();
  private final Process process;
  private final WebSocket socket;
  private int calls;

  Chromium(String program, Path profile) throws IOException {
    process = launch(program, profile);
    try {
      socket =
          HttpClient.newHttpClient()
              .newWebSocketBuilder()
              .buildAsync(address(program, profile), new Replies())
              .join();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** It comes to the front. {@code script} runs before the page's own, at each load. */
  Tab newTab(String script) {
    JsonNode target =
        call(null, "Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    JsonNode attached =
        call(null, "Target.attachToTarget", Map.of("targetId", target, "flatten", true));
    var tab = new Tab(attached.get("sessionId").asText());
    call(tab.session, "Page.enable", Map.of());
    call(tab.session, "Page.addScriptToEvaluateOnNewDocument", Map.of("source", script));
    return tab;
  }

  /** One page. */
  final class Tab {
    private final String session;

    private Tab(String session) {
      this.session = session;
    }

    /** Loads it afresh, even where only the part after the # differs. */
    void open(String url) {
      call(session, "Page.navigate", Map.of("url", "about:blank"));
      call(session, "Page.navigate", Map.of("url", url));
    }

    /** Waits for the value, if it is a promise. */
    JsonNode evaluate(String expression) {
      JsonNode reply =
          call(
              session,
              "Runtime.evaluate",
              Map.of("expression", expression, "awaitPromise", true, "returnByValue", true));
      if (reply.has("exceptionDetails")) {
        throw new IllegalStateException(expression + " failed: " + reply.get("result"));
      }
      return reply.at("/result/value");
    }
  }

  private JsonNode call(@Nullable String session, String method, Map<String, Object> parameters) {
    var reply = new CompletableFuture<JsonNode>();
    awaited.put(++calls, reply);
    var request = JSON.createObjectNode().put("id", calls).put("method", method);
    request.set("params", JSON.valueToTree(parameters));
    if (session != null) {
      request.put("sessionId", session);
    }
    socket.sendText(request.toString(), true).join();
    JsonNode answer = reply.orTimeout(PATIENCE_SECONDS, SECONDS).join();
    if (answer.has("error")) {
      throw new IllegalStateException(method + " failed: " + answer.get("error"));
    }
    return answer.get("result");
  }

  private static Process launch(String program, Path profile) {
    List<String> command =
        new ArrayList<>(
            List.of(
                program,
                "--headless=new",
                "--user-data-dir=" + profile,
                "--remote-debugging-port=0",
                "--window-size=1440,1000",
                "--process-per-site",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                // Each tab stands for a screen that somebody is looking at.
                "--disable-renderer-backgrounding",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox"); // It does not start as root otherwise.
    }
    try {
      return new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      throw unusable(program);
    }
  }

  /** The browser writes its port and its socket's path into the profile. */
  private URI address(String program, Path profile) throws IOException {
    Path file = profile.resolve("DevToolsActivePort");
    for (int tries = 0; tries < 10 * PATIENCE_SECONDS && process.isAlive(); tries++) {
      List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
      if (lines.size() == 2) {
        return URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
      }
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
    }
    throw unusable(program);
  }

  private static BadInput unusable(String program) {
    return BadInput.in(
        program, "this browser does not start", "Install Chromium, or name it with --browser");
  }

  @Override
  public void close() {
    List<ProcessHandle> all = new ArrayList<>(process.descendants().toList());
    all.add(process.toHandle());
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private final class Replies implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      text.append(part);
      if (last) {
        try {
          JsonNode message = JSON.readTree(text.toString());
          CompletableFuture<JsonNode> reply = awaited.remove(message.path("id").asInt());
          if (reply != null) {
            reply.complete(message);
          }
        } catch (JsonProcessingException e) {
          awaited.values().forEach(reply -> reply.completeExceptionally(e));
        }
        text.setLength(0);
      }
      from.request(1);
      return null;
    }
  }
}
