package org.inbed.console.http;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import org.inbed.operator.Refused;
import org.inbed.station.Station;
import org.inbed.store.StoreFault;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns whatever went wrong into a status and {@code {"error": ...}}, never a stack trace. */
public final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);
  private static final Map<Integer, String> MESSAGES =
      Map.of(
          400, "The request is malformed.",
          404, "There is nothing at this address. See /api/v1/openapi.yaml.",
          405, "This address does not take that method. See /api/v1/openapi.yaml.",
          413, "The request is too large. The limit is 16 kB.");

  private Failures() {}

  public static void answerOn(Router router) {
    router.route().failureHandler(context -> answer(context, context.statusCode()));
    MESSAGES
        .keySet()
        .forEach(status -> router.errorHandler(status, context -> answer(context, status)));
  }

  private static void answer(RoutingContext context, int status) {
    HttpError error = explain(context.failure(), status);
    HttpServerResponse response = context.response();
    if (response.headWritten()) {
      // A download that broke off must not look complete.
      context.request().connection().close();
      return;
    }
    if (error.status() == 401) {
      response.putHeader("WWW-Authenticate", "Bearer");
    }
    response.setStatusCode(error.status()).headers().remove("Content-Disposition");
    Payload.json(Map.of("error", message(error))).send(context);
  }

  private static HttpError explain(@Nullable Throwable failure, int status) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    if (cause instanceof HttpError known) {
      return known;
    } else if (cause instanceof Refused) {
      return new HttpError(409, message(cause));
    } else if (cause instanceof StoreFault || cause instanceof Station.Busy) {
      return new HttpError(503, message(cause));
    } else if (cause instanceof RejectedExecutionException || cause instanceof TimeoutException) {
      return new HttpError(503, "The base station is busy. Try again.");
    } else if (status < 500) {
      return new HttpError(
          Math.max(400, status), MESSAGES.getOrDefault(status, "The request is malformed."));
    }
    LOG.error("a console request failed", cause);
    return new HttpError(500, "The base station could not do that. Its log has the cause.");
  }

  private static String message(Throwable cause) {
    return requireNonNullElse(cause.getMessage(), "");
  }
}
