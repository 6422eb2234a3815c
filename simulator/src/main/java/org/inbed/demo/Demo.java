package org.inbed.demo;

import static org.inbed.store.UserRole.ADMINISTRATOR;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import org.inbed.console.Console;
import org.inbed.console.access.Passwords;
import org.inbed.integration.Metrics;
import org.inbed.live.RealTime;
import org.inbed.root.Root;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.WardRun;
import org.inbed.station.Station;
import org.inbed.store.Admission;
import org.inbed.store.Store;
import org.inbed.store.User;
import org.inbed.ward.Bed;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.inbed.ward.Wearable;

/** The real station, store and console, with a simulated ward in place of the radio. */
final class Demo implements AutoCloseable {
  static final String USER = "demo";

  private final Deque<Runnable> closers = new ArrayDeque<>();
  final Station station;
  final Console console;
  final WardRun run;
  final RealTime air;

  /** The ward's script is left out. {@code automatic} says whether things happen by themselves. */
  Demo(Ward ward, Path database, int port, boolean automatic) {
    try {
      run = new WardRun(ward.withScript(List.of()), ward.seed());
      Network network = run.network();
      network.start(false);
      Store store = Store.open(database);
      closers.push(store::close);
      var loop = new ScheduledThreadPoolExecutor(1, new ThreadPoolExecutor.DiscardPolicy());
      loop.setRemoveOnCancelPolicy(true);
      closers.push(loop::shutdownNow);
      air = new RealTime(network.kernel());
      closers.push(air::close);
      station =
          Station.start(
              ward,
              store,
              new BridgedRadio(network.base().dongle(), air, loop),
              loop,
              (stored, now) -> new Root(network.config(), stored, new SecureRandom(), now));
      closers.push(station::close);
      populate(station);
      var stage = new Stage(ward, run, station::alarms);
      Night night = air.call(() -> new Night(ward, stage, network.kernel()));
      air.execute(() -> night.setOn(automatic));
      console =
          Console.startDemo(
              port, station, new Metrics(station)::text, new DemoControls(ward, stage, night, air));
      closers.push(console::close);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  static Ward builtInWard() {
    return WardFile.readResource(Demo.class, "/wards/demo.yaml");
  }

  /** One user who has no password, and a made-up patient for each wearable. */
  static void populate(Station station) {
    station.store().accounts().add(new User(USER, ADMINISTRATOR, Passwords.NONE));
    Ward ward = station.ward();
    List<Bed> beds = ward.beds();
    List<String> initials = initials(new Random(ward.seed()));
    Set<Integer> taken = new HashSet<>();
    int admitted = 0;
    for (Wearable wearable : ward.wearables()) {
      int bed =
          ward.bedAt(wearable.at())
              .map(found -> beds.indexOf(found) + 1)
              .filter(taken::add)
              .orElse(0);
      String shownAs = initials.get(admitted++ % initials.size());
      station
          .admissions()
          .admit(
              new Admission(shownAs, "Simulated patient " + wearable.id(), bed, wearable.id()),
              USER);
    }
  }

  private static List<String> initials(Random random) {
    char[] letters = "ABCDEGHJKLMNPRTVW".toCharArray();
    List<String> all = new ArrayList<>();
    for (char first : letters) {
      for (char last : letters) {
        all.add(first + "." + last + ".");
      }
    }
    Collections.shuffle(all, random);
    return all;
  }

  @Override
  public synchronized void close() {
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }
}
