package org.inbed.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.auto.service.AutoService;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.math.Quantiles;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.inbed.bench.Benchmark;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.demo.Chromium.Tab;
import org.inbed.event.AlarmKind;
import org.inbed.input.BadInput;
import org.inbed.operator.OpenAlarm;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code inbed benchmark console}. */
@AutoService(Benchmark.class)
@Command(
    name = "console",
    description =
        "Times page loads and alarms in Chromium, over a large simulated ward. Takes about 5 minutes.",
    footer = "%nExample:%n  INBED_JAVA_OPTS=-Xmx256m inbed benchmark console")
public final class ConsoleBenchmark implements Benchmark {
  private static final int LOADS = 5;
  private static final int LOAD_PATIENCE_SECONDS = 60;
  private static final Duration BETWEEN_ALARMS = Duration.ofMillis(370);
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /**
   * {@code loaded}: milliseconds from the request for the document until after the first frame with
   * all of the content. {@code shown}: when each alarm got its card.
   */
  private static final String STOPWATCH =
      """
      window.loaded = new Promise((resolve) => {
        const has = (selector) => document.querySelector(selector);
        const look = () => {
          const done = has('main[aria-busy=false] .card:not([role=alert])') && has('.line.live') && (!has('.plan') || has('a.relay'));
          if (done) setTimeout(() => resolve(performance.now()));
          else requestAnimationFrame(look);
        };
        look();
      });
      window.shown = {};
      new MutationObserver(() => {
        for (const card of document.querySelector('.alarms')?.children ?? []) shown[card.dataset.key] ??= Date.now();
      }).observe(document, { childList: true, subtree: true });
      """;

  /** The page's text, if it takes another second. */
  private static final String LOAD_TIME =
      """
      Promise.race([loaded, new Promise((resolve) => setTimeout(resolve, 1000))])
        .then((millis) => millis ?? `${location.href} ${document.visibilityState} ${document.body?.textContent.slice(0, 300)}`)
      """;

  private static final String MAKE_TOKEN =
      """
      (async () => {
        const { csrf_token } = await (await fetch('/api/v1/session')).json();
        const request = { method: 'POST', headers: { 'X-CSRF-Token': csrf_token }, body: '{"name": "maps", "role": "viewer"}' };
        return (await (await fetch('/api/v1/tokens', request)).json()).token;
      })()
      """;

  record Load(double median, double worst) {}

  record Latency(int samples, double p50, double p99, double max) {}

  record Result(
      int relays,
      int events,
      int pages,
      Map<String, Load> loadMs,
      Latency alarmMs,
      long heapLiveMb,
      long heapLimitMb) {}

  @Option(
      names = "--relays",
      paramLabel = "N",
      description = "Relays; half as many beds (default 200).")
  private int relays = 200;

  @Option(
      names = "--events",
      paramLabel = "N",
      description = "Entries in the log (default 1000000).")
  private int events = 1_000_000;

  @Option(names = "--pages", paramLabel = "N", description = "Open pages (default 50).")
  private int pages = 50;

  @Option(names = "--alarms", paramLabel = "N", description = "Falls to time (default 100).")
  private int alarms = 100;

  @Option(
      names = "--browser",
      paramLabel = "PROGRAM",
      description = "Chromium or Chrome (default chromium).")
  private String program = "chromium";

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    requireUpTo("--relays", relays, 400);
    requireUpTo("--events", events, 100_000_000);
    requireUpTo("--pages", pages, 200);
    requireUpTo("--alarms", alarms, 10_000);
    Path folder = Files.createTempDirectory("inbed-console");
    try (var browser = new Chromium(program, folder.resolve("profile"))) {
      Result result = measure(browser, folder.resolve("ward.db"));
      output.print(result, out -> describe(result, out));
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return Subcommand.DONE;
  }

  private Result measure(Chromium browser, Path database) {
    Ward ward = LargeWard.of(relays);
    output.err().println("writing " + events + " log entries");
    LargeWard.fillLog(database, ward, events);
    try (var demo = new Demo(ward, database, 0, false)) {
      awaitReports(demo);
      output.err().println("loading each page " + LOADS + " times");
      Map<String, Load> loads = timeLoads(browser.newTab(STOPWATCH), demo);
      output.err().println("raising " + alarms + " alarms on " + pages + " pages");
      List<Tab> tabs = openPages(browser, demo);
      Latency latency;
      try (var maps =
          new MapRequests(demo.console.url(), tabs.get(0).evaluate(MAKE_TOKEN).asText())) {
        maps.start(pages - 1);
        latency = timeAlarms(tabs, demo);
      }
      System.gc();
      MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
      return new Result(
          relays, events, pages, loads, latency, heap.getUsed() >> 20, heap.getMax() >> 20);
    }
  }

  /** The map is at its heaviest once the relays have reported their links. */
  private void awaitReports(Demo demo) {
    for (int tenths = 1; tenths <= 9; tenths++) {
      int wanted = relays * tenths / 10;
      await(
          () ->
              demo.station.network().nodes().stream()
                      .filter(node -> !node.neighbours().isEmpty())
                      .count()
                  > wanted);
      output.err().println(wanted + " of " + relays + " relays have reported");
    }
  }

  private Map<String, Load> timeLoads(Tab tab, Demo demo) {
    load(tab, demo.console.signInLink(Demo.USER));
    Map<String, Load> loads = new LinkedHashMap<>();
    for (String page :
        List.of(
            "alarms",
            "network",
            "device/1",
            "device/1001",
            "patients",
            "log",
            "log/1001",
            "settings",
            "account")) {
      List<Double> millis = new ArrayList<>();
      for (int i = 0; i < LOADS; i++) {
        millis.add(load(tab, demo.console.url() + "/#/" + page));
      }
      loads.put(page, new Load(Quantiles.median().compute(millis), Collections.max(millis)));
    }
    tab.open("about:blank");
    return loads;
  }

  private static double load(Tab tab, String url) {
    tab.open(url);
    JsonNode millis = tab.evaluate(LOAD_TIME);
    for (int tries = 1; !millis.isNumber(); tries++) {
      if (tries == LOAD_PATIENCE_SECONDS) {
        throw new IllegalStateException(url + " did not load. It shows: " + millis.asText());
      }
      millis = tab.evaluate(LOAD_TIME);
    }
    return Math.round(millis.asDouble());
  }

  private List<Tab> openPages(Chromium browser, Demo demo) {
    List<Tab> tabs = new ArrayList<>();
    for (int i = 0; i < pages; i++) {
      Tab tab = browser.newTab(STOPWATCH);
      load(tab, demo.console.url());
      tabs.add(tab);
    }
    return tabs;
  }

  /** Timed from the change in the root's rules, which comes before its commit. */
  private Latency timeAlarms(List<Tab> tabs, Demo demo) {
    Map<Long, Long> raisedAt = new ConcurrentHashMap<>();
    demo.station.onAlarms(
        open -> falls(open).forEach(id -> raisedAt.putIfAbsent(id, System.currentTimeMillis())));
    List<Wearable> wearables = demo.station.ward().wearables();
    for (int i = 0; i < alarms; i++) {
      var fall =
          new Step.Detect(Duration.ZERO, wearables.get(i % wearables.size()).id(), Step.Event.FALL);
      demo.air.execute(() -> demo.run.apply(fall));
      await(() -> !falls(demo.station.alarms()).isEmpty());
      Uninterruptibles.sleepUninterruptibly(BETWEEN_ALARMS);
      long id = falls(demo.station.alarms()).get(0);
      // However late a card is, it is counted.
      await(() -> tabs.stream().allMatch(tab -> tab.evaluate(id + " in shown").asBoolean()));
      demo.station.submit((root, now) -> root.end(now, id, Demo.USER, "measured")).join();
      Uninterruptibles.sleepUninterruptibly(BETWEEN_ALARMS);
    }
    List<Long> millis = new ArrayList<>();
    for (Tab tab : tabs) {
      JsonNode shown = tab.evaluate("shown");
      raisedAt.forEach((id, at) -> millis.add(shown.get(id.toString()).asLong() - at));
    }
    return new Latency(
        millis.size(),
        Quantiles.median().compute(millis),
        Quantiles.percentiles().index(99).compute(millis),
        Collections.max(millis));
  }

  private static List<Long> falls(List<OpenAlarm> open) {
    return open.stream()
        .filter(alarm -> alarm.kind() == AlarmKind.FALL)
        .map(OpenAlarm::id)
        .toList();
  }

  private static void await(BooleanSupplier done) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!done.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw BadInput.in(
            "benchmark console",
            "this machine is too slow to run the ward in real time",
            "Stop other programs, or use fewer --relays");
      }
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
    }
  }

  private static void requireUpTo(String option, int value, int most) {
    if (value < 1 || value > most) {
      throw BadInput.in(option, value + " is out of range", "Use 1 to " + most);
    }
  }

  private static void describe(Result result, PrintWriter out) {
    out.printf("%d relays, %d log entries%n", result.relays(), result.events());
    result
        .loadMs()
        .forEach(
            (page, load) ->
                out.printf(
                    "  load %-12s median %4.0f ms, worst %4.0f ms%n",
                    page, load.median(), load.worst()));
    Latency alarm = result.alarmMs();
    out.printf(
        "alarm to card on %d pages: p50 %.0f ms, p99 %.0f ms, worst %.0f ms (%d samples)%n",
        result.pages(), alarm.p50(), alarm.p99(), alarm.max(), alarm.samples());
    out.printf("heap: %d MB live, of at most %d MB%n", result.heapLiveMb(), result.heapLimitMb());
  }
}
