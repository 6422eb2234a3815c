package org.inbed.console.http;

import com.google.common.primitives.Longs;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Optional;

/** One request, as a route sees it. */
public final class Call {
  private final RoutingContext context;
  private final Credentials credentials;
  private final Optional<Caller> caller;

  Call(RoutingContext context, Credentials credentials) {
    this.context = context;
    this.credentials = credentials;
    caller = credentials.caller();
  }

  public RoutingContext context() {
    return context;
  }

  public Credentials credentials() {
    return credentials;
  }

  /** Empty only on a route that is open to all. */
  public Optional<Caller> caller() {
    return caller;
  }

  /** The caller's name, for the log. */
  public String user() {
    return caller.orElseThrow().name();
  }

  /** The body, which may hold these fields and no others. */
  public Body body(String... fields) {
    return Body.parse(context.body().buffer()).allowing(List.of(fields));
  }

  /** The path's {@code {name}}. */
  public String name() {
    return context.pathParam("name");
  }

  /** The path's {@code {id}}. */
  public long id() {
    Long id = Longs.tryParse(context.pathParam("id"));
    if (id == null) {
      throw HttpError.badRequest("The ID in the path must be a whole number.");
    }
    return id;
  }

  public Optional<String> query(String name) {
    return Optional.ofNullable(context.queryParams().get(name)).filter(text -> !text.isEmpty());
  }

  public Optional<Long> queryNumber(String name, long min, long max) {
    return query(name)
        .map(
            text -> {
              Long number = Longs.tryParse(text);
              if (number == null || number < min || number > max) {
                throw HttpError.badRequest(
                    "'" + name + "' must be a whole number from " + min + " to " + max + ".");
              }
              return number;
            });
  }

  /** Makes the browser save the response under that name. */
  public void offerAs(String file) {
    context.response().putHeader("Content-Disposition", "attachment; filename=\"" + file + "\"");
  }
}
