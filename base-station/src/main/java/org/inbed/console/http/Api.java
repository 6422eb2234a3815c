package org.inbed.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.inbed.store.UserRole;
import org.jspecify.annotations.Nullable;

/** The table of routes. None can be added without saying who may call it. */
public final class Api {
  public static final String PREFIX = "/api/v1";

  /** The answer of a route that has nothing to tell. */
  public static final Map<String, Boolean> DONE = Map.of("done", true);

  private static final int MAX_BODY_BYTES = 16 * 1024;
  private static final int ANSWER_SECONDS = 10;

  /** Returns a {@link Payload}, or a value to send as JSON. */
  public interface Handler {
    Object answer(Call call);
  }

  /** Starts work on another thread. */
  public interface Action {
    CompletableFuture<Void> start(Call call);
  }

  private final Router router;
  private final Lanes lanes;
  private final Function<HttpServerRequest, Credentials> identify;
  private final Map<String, String> routes = new TreeMap<>();

  public Api(Router router, Lanes lanes, Function<HttpServerRequest, Credentials> identify) {
    this.router = router;
    this.lanes = lanes;
    this.identify = identify;
  }

  public Lanes lanes() {
    return lanes;
  }

  /** Each route, such as {@code GET /api/v1/alarms}, with the least role that may call it. */
  public Map<String, String> routes() {
    return Collections.unmodifiableMap(routes);
  }

  /**
   * A route that never blocks.
   *
   * @param route a method and a path; one that starts with no slash is below {@link #PREFIX}
   * @param least null opens it to all
   */
  public void quick(String route, @Nullable UserRole least, Handler handler) {
    on(lanes.memory(), route, least, handler);
  }

  /** A route that hands work to the root, and answers when that is done. */
  @SuppressWarnings("FutureReturnValueIgnored") // payload() awaits it.
  public void action(String route, UserRole least, Action action) {
    quick(route, least, action::start);
  }

  /** A route that reads or writes the database. */
  public void slow(String route, UserRole least, Handler handler) {
    on(lanes.disk(), route, least, handler);
  }

  public void on(Executor lane, String route, @Nullable UserRole least, Handler handler) {
    stream(route, least, call -> answer(call, lane, handler));
  }

  /** A route that writes its own response, on the event loop. */
  public void stream(String route, @Nullable UserRole least, Consumer<Call> handler) {
    int space = route.indexOf(' ');
    HttpMethod method = HttpMethod.valueOf(route.substring(0, space));
    String path = (route.charAt(space + 1) == '/' ? "" : PREFIX + "/") + route.substring(space + 1);
    routes.put(method + " " + path, least == null ? "anyone" : Words.of(least));
    var added = router.route(method, path.replaceAll("\\{(\\w+)}", ":$1"));
    if (!method.equals(HttpMethod.GET)) {
      added.handler(BodyHandler.create(false).setBodyLimit(MAX_BODY_BYTES));
    }
    added.handler(
        context -> {
          var call = new Call(context, identify.apply(context.request()));
          if (least != null) {
            authorize(call, least);
          }
          handler.accept(call);
        });
  }

  private static void authorize(Call call, UserRole least) {
    Caller caller =
        call.caller().orElseThrow(() -> new HttpError(401, "Sign in, or send a valid token."));
    HttpServerRequest request = call.context().request();
    String expected = caller.csrfToken();
    if (expected != null && !request.method().equals(HttpMethod.GET)) {
      String offered = requireNonNullElse(request.getHeader("X-CSRF-Token"), "");
      if (!MessageDigest.isEqual(offered.getBytes(UTF_8), expected.getBytes(UTF_8))) {
        throw new HttpError(403, "The request lacks this session's CSRF token. Reload the page.");
      }
    }
    if (!caller.role().includes(least)) {
      throw new HttpError(403, "This needs the " + Words.of(least) + " role.");
    }
  }

  private static void answer(Call call, Executor lane, Handler handler) {
    CompletableFuture<Payload> answer =
        CompletableFuture.supplyAsync(() -> handler.answer(call), lane).thenCompose(Api::payload);
    Future.fromCompletionStage(answer, call.context().vertx().getOrCreateContext())
        .onComplete(payload -> payload.send(call.context()), call.context()::fail);
  }

  private static CompletableFuture<Payload> payload(Object answer) {
    if (answer instanceof CompletableFuture<?> work) {
      return work.thenApply(done -> Payload.json(DONE)).orTimeout(ANSWER_SECONDS, TimeUnit.SECONDS);
    }
    return CompletableFuture.completedFuture(
        answer instanceof Payload ready ? ready : Payload.json(answer));
  }
}
