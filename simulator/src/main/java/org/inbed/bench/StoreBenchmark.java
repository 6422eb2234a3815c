package org.inbed.bench;

import com.google.auto.service.AutoService;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.input.BadInput;
import org.inbed.operator.Commit;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;
import org.inbed.store.LogQuery;
import org.inbed.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code inbed benchmark store}. */
@AutoService(Benchmark.class)
@Command(
    name = "store",
    description = "Times commits and pages of the log on a large database.",
    footer = "%nExample:%n  inbed benchmark store --in /var/lib/inbed-base")
public final class StoreBenchmark implements Benchmark {
  private static final int BATCH = 10_000;
  private static final int COMMITS = 300;
  private static final int PAGE = 100;
  private static final long MICROS_APART = 30_000_000;
  private static final byte[] STATE = new byte[2000];

  record Timing(double p50, double p99) {}

  record Result(int events, long bytes, Map<String, Timing> millis) {}

  @Option(names = "--events", description = "Entries in the log (default 1000000).")
  private int events = 1_000_000;

  @Option(names = "--in", paramLabel = "DIR", description = "A folder on the disk to measure.")
  private Path parent = Path.of(System.getProperty("java.io.tmpdir"));

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    if (events < 1 || events > 100_000_000) {
      throw BadInput.in("--events", "it is out of range", "Use 1 to 100000000");
    }
    Path folder = Files.createTempDirectory(parent, "inbed-store");
    Path file = folder.resolve("log.db");
    try (Store store = Store.open(file)) {
      output.err().println("writing " + events + " log entries");
      for (long from = 0; from < events; from += BATCH) {
        commit(store, from, Math.min(events, from + BATCH));
      }
      var result = new Result(events, Files.size(file), measure(store));
      output.print(
          result,
          out -> {
            out.printf("%d entries, %d MB%n", events, result.bytes() / 1_000_000);
            result
                .millis()
                .forEach(
                    (what, t) ->
                        out.printf("%-24s p50 %6.1f ms  p99 %6.1f ms%n", what, t.p50(), t.p99()));
          });
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return Subcommand.DONE;
  }

  private Map<String, Timing> measure(Store store) {
    long midway = store.clock().millis() - events / 2 * MICROS_APART / 1000;
    LogQuery fullScan = LogQuery.ALL.withText("in no entry");
    Map<String, LogQuery> queries = new LinkedHashMap<>();
    queries.put("newest_page", LogQuery.ALL);
    queries.put("oldest_page", LogQuery.ALL.before(PAGE + 1));
    queries.put("one_device", LogQuery.ALL.withDevice(42).withWhat(What.RAISED));
    queries.put("one_day", LogQuery.ALL.withTime(midway, midway + 86_400_000));
    queries.put("all_before_a_day", LogQuery.ALL.withTime(0, midway));
    queries.put(
        "filters_without_match", LogQuery.ALL.withAlarm(AlarmKind.FALL).withWhat(What.MUTED));
    queries.put("text_without_match", fullScan);

    Map<String, Timing> millis = new LinkedHashMap<>();
    queries.forEach(
        (name, query) -> millis.put(name, time(9, () -> store.log().page(query, PAGE))));
    Runnable oneAlarm = () -> commit(store, events, events + 1L);
    millis.put("commit", time(COMMITS, oneAlarm));
    var reading = new AtomicBoolean(true);
    CompletableFuture<Void> reader =
        CompletableFuture.runAsync(
            () -> {
              while (reading.get()) {
                store.log().page(fullScan, PAGE);
              }
            });
    millis.put("commit_during_searches", time(COMMITS, oneAlarm));
    reading.set(false);
    reader.join();
    return millis;
  }

  private void commit(Store store, long from, long to) {
    List<LogEntry> entries = LongStream.range(from, to).mapToObj(StoreBenchmark::entry).toList();
    store.commit(new Commit(entries, STATE), events * MICROS_APART);
  }

  /** Each alarm is raised, then cleared. */
  private static LogEntry entry(long n) {
    long alarm = n / 2 + 1;
    boolean raised = n % 2 == 0;
    return new LogEntry(
        n * MICROS_APART,
        raised ? What.RAISED : What.CLEARED,
        alarm % 7 == 0 ? AlarmKind.FALL : AlarmKind.RISING,
        (int) (alarm % 200),
        alarm,
        raised ? alarm * 0x9E3779B97F4A7C15L : 0,
        Priority.MEDIUM,
        3,
        -70,
        40,
        raised ? "" : "nurse 200",
        raised ? "" : "a nurse is with the patient");
  }

  private static Timing time(int times, Runnable work) {
    List<Double> millis = new ArrayList<>();
    for (int i = 0; i < times; i++) {
      long start = System.nanoTime();
      work.run();
      millis.add((System.nanoTime() - start) / 1e6);
    }
    return new Timing(
        Quantiles.median().compute(millis), Quantiles.percentiles().index(99).compute(millis));
  }
}
