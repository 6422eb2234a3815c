package org.inbed.bench.live;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.io.Resources;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.inbed.cli.Main;
import org.inbed.event.AlarmKind;
import org.inbed.input.BadInput;
import org.inbed.live.AirSetup;
import org.inbed.live.AirSetup.Model;
import org.inbed.live.VirtualAir;
import org.inbed.store.EventLog;
import org.inbed.store.LogQuery;
import org.inbed.store.LoggedEvent;
import org.inbed.store.Store;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;

/**
 * The trial ward, provisioned into a folder, with its air in this JVM. The base station and the
 * relays run the real drivers against emulated dongles of both kinds.
 */
final class LiveWard implements AutoCloseable {
  static final int BASE = 0;
  static final int WEARABLE = 101;
  static final int NURSE = 201;

  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final Map<Integer, Model> DONGLES =
      Map.of(BASE, Model.XBEE, 1, Model.XBEE, 2, Model.RCP, 3, Model.RCP, 4, Model.XBEE);

  private final Path folder;
  private final VirtualAir air;
  private final Map<Integer, DaemonProcess> daemons = new TreeMap<>();
  private final Thread onExit = new Thread(this::killAll);
  private @Nullable Store store;

  LiveWard(Path folder) throws IOException {
    this.folder = folder;
    Files.write(
        wardFile(), Resources.toByteArray(Resources.getResource(Main.class, "/wards/trial.yaml")));
    air = VirtualAir.start(WardFile.read(wardFile()), new AirSetup(0, folder, DONGLES));
    provision("--air-port=" + air.udpPort(), "--xbee=0,1,4", "--rcp=2,3", "--ptys=" + folder);
    daemons.put(BASE, new DaemonProcess(folder.resolve("base"), true));
    for (int relay = 1; relay <= 4; relay++) {
      daemons.put(relay, new DaemonProcess(folder.resolve("relay-" + relay), false));
    }
    daemons.put(WEARABLE, new DaemonProcess(folder.resolve("wearable-" + WEARABLE), false));
    daemons.put(NURSE, new DaemonProcess(folder.resolve("nurse-" + NURSE), false));
    for (int withPage : List.of(BASE, NURSE)) {
      Path config = daemon(withPage).config();
      Files.writeString(config, Files.readString(config).replaceAll(" port: 808.", " port: 0"));
    }
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  /** Runs a command in this JVM and returns its output. */
  static String inbed(String... words) {
    var out = new StringWriter();
    var err = new StringWriter();
    if (Main.run(new PrintWriter(out), new PrintWriter(err), words) != 0) {
      throw new BadInput("'inbed " + words[0] + "' failed: " + err + out);
    }
    return out.toString();
  }

  void provision(String... options) {
    Stream<String> start = Stream.of("provision", wardFile().toString(), "-o", folder.toString());
    inbed(Stream.concat(start, Stream.of(options)).toArray(String[]::new));
  }

  Path wardFile() {
    return folder.resolve("trial.yaml");
  }

  VirtualAir air() {
    return air;
  }

  DaemonProcess daemon(int id) {
    return Objects.requireNonNull(daemons.get(id));
  }

  /** Starts the base station and these nodes, and waits until all have joined. */
  void start(int... nodes) throws IOException {
    daemon(BASE).start();
    for (int id : nodes) {
      daemon(id).start();
    }
    for (int id : nodes) {
      await("node " + id + " to join", daemon(id)::routed);
    }
  }

  /** What the database says of the wearable's risings, oldest first. */
  List<LoggedEvent> risingLog() {
    return log(LogQuery.ALL.withDevice(WEARABLE).withAlarm(AlarmKind.RISING));
  }

  List<LoggedEvent> log(LogQuery query) {
    if (store == null) {
      store = Store.attach(folder.resolve("base/inbed.db"));
    }
    List<LoggedEvent> all = new ArrayList<>();
    List<LoggedEvent> page;
    do {
      long last = all.isEmpty() ? 0 : all.get(all.size() - 1).seq();
      page = store.log().page(query.after(last), EventLog.MAX_PAGE);
      all.addAll(page);
    } while (page.size() == EventLog.MAX_PAGE);
    return all;
  }

  /** One entry for each time that a rising was recorded. */
  List<LoggedEvent> risings() {
    return risingLog().stream().filter(event -> event.entry().eventId() != 0).toList();
  }

  static boolean happens(Duration within, BooleanSupplier condition) {
    long deadline = System.nanoTime() + within.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      Uninterruptibles.sleepUninterruptibly(200, MILLISECONDS);
    }
    return true;
  }

  void await(String what, BooleanSupplier condition) {
    if (!happens(PATIENCE, condition)) {
      throw new IllegalStateException("Waited in vain for " + what + ".\n" + logs());
    }
  }

  String logs() {
    var text = new StringBuilder();
    daemons.forEach(
        (id, daemon) -> text.append("== " + id + " " + daemon.status() + "\n" + daemon.log()));
    return text.toString();
  }

  private void killAll() {
    daemons.values().forEach(DaemonProcess::kill);
  }

  @Override
  public void close() throws IOException {
    killAll();
    Runtime.getRuntime().removeShutdownHook(onExit);
    if (store != null) {
      store.close();
    }
    air.close();
  }
}
