package org.inbed.console.api;

import static org.inbed.store.UserRole.NURSE;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.inbed.console.http.Api;
import org.inbed.console.http.Call;
import org.inbed.console.http.HttpError;
import org.inbed.console.http.Words;
import org.inbed.console.view.Places;
import org.inbed.event.AlarmKind;
import org.inbed.operator.LogEntry;
import org.inbed.store.EventLog;
import org.inbed.store.LogQuery;
import org.jspecify.annotations.Nullable;

/** The routes for the log. An export is streamed a page at a time, at the pace of its reader. */
public final class LogApi {
  private static final long USUAL_PAGE = 100;
  private static final int MAX_TEXT_LENGTH = 200;

  /** {@code nextBefore} is null on the last page. */
  private record Page(List<LogLine> events, @Nullable Long nextBefore) {}

  private record Chunk(Buffer csv, @Nullable Long nextBefore) {}

  private final EventLog log;
  private final Places places;
  private final Executor disk;

  public LogApi(EventLog log, Watch watch, Executor disk) {
    this.log = log;
    this.places = watch.places();
    this.disk = disk;
  }

  public void addTo(Api api) {
    api.slow(
        "GET log",
        NURSE,
        call ->
            page(
                query(call),
                call.queryNumber("limit", 1, EventLog.MAX_PAGE).orElse(USUAL_PAGE).intValue()));
    api.stream("GET log.csv", NURSE, this::export);
  }

  private Page page(LogQuery query, int limit) {
    List<LogLine> lines =
        log.page(query, limit).stream().map(event -> LogLine.of(event, places)).toList();
    return new Page(lines, lines.size() < limit ? null : lines.get(limit - 1).id());
  }

  private void export(Call call) {
    LogQuery query = query(call);
    call.offerAs("log.csv");
    call.context()
        .response()
        .setChunked(true)
        .putHeader("Content-Type", "text/csv; charset=utf-8")
        .write(LogLine.CSV_HEADER);
    exportFrom(Long.MAX_VALUE, query, call.context());
  }

  private void exportFrom(long before, LogQuery query, RoutingContext context) {
    Context loop = context.vertx().getOrCreateContext();
    Future.succeededFuture()
        .compose(
            start ->
                Future.fromCompletionStage(
                    CompletableFuture.supplyAsync(() -> chunk(query.before(before)), disk), loop))
        .onFailure(context::fail)
        .compose(chunk -> context.response().write(chunk.csv()).map(chunk))
        .compose(
            chunk -> {
              if (chunk.nextBefore() == null) {
                return context.response().end();
              }
              exportFrom(chunk.nextBefore(), query, context);
              return Future.succeededFuture();
            });
  }

  private Chunk chunk(LogQuery query) {
    Page page = page(query, EventLog.MAX_PAGE);
    var csv = new StringBuilder();
    page.events().forEach(line -> line.appendCsv(csv));
    return new Chunk(Buffer.buffer(csv.toString()), page.nextBefore());
  }

  private static LogQuery query(Call call) {
    LogQuery query = LogQuery.ALL;
    query =
        call.query("what")
            .map(word -> Words.parse(LogEntry.What.class, "what", word))
            .map(query::withWhat)
            .orElse(query);
    query =
        call.query("alarm")
            .map(word -> Words.parse(AlarmKind.class, "alarm", word))
            .map(query::withAlarm)
            .orElse(query);
    query =
        call.queryNumber("device", 0, Integer.MAX_VALUE)
            .map(Long::intValue)
            .map(query::withDevice)
            .orElse(query);
    query = call.queryNumber("patient", 1, Long.MAX_VALUE).map(query::withPatient).orElse(query);
    query = call.queryNumber("before", 1, Long.MAX_VALUE).map(query::before).orElse(query);
    query = call.query("text").map(LogApi::searchText).map(query::withText).orElse(query);
    Optional<Long> from = millis(call, "from");
    Optional<Long> to = millis(call, "to");
    return from.isEmpty() && to.isEmpty()
        ? query
        : query.withTime(from.orElse(0L), to.orElse(Long.MAX_VALUE));
  }

  private static String searchText(String text) {
    if (text.length() > MAX_TEXT_LENGTH) {
      throw HttpError.badRequest("'text' must have at most " + MAX_TEXT_LENGTH + " characters.");
    }
    return text;
  }

  private static Optional<Long> millis(Call call, String name) {
    try {
      return call.query(name).map(text -> OffsetDateTime.parse(text).toInstant().toEpochMilli());
    } catch (DateTimeException | ArithmeticException e) {
      throw HttpError.badRequest("'" + name + "' must be a time like 2025-03-01T22:00:00Z.");
    }
  }
}
