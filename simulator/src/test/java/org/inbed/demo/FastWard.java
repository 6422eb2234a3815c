package org.inbed.demo;

import com.google.common.reflect.Reflection;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.inbed.console.Console;
import org.inbed.node.Node;
import org.inbed.operator.Operations;
import org.inbed.operator.RootNode;
import org.inbed.radio.Radio;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.WardRun;
import org.inbed.station.Station;
import org.inbed.store.Store;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;

/**
 * The real console over a ward in virtual time, which passes only when a test says so. The root
 * runs in the simulator, and the station is given a stand-in that passes each operation on to it.
 */
final class FastWard implements AutoCloseable {
  private static final long SECOND = 1_000_000;

  private final Lock simulation = new ReentrantLock(true);
  private final ScheduledExecutorService loop = Executors.newSingleThreadScheduledExecutor();
  private final WardRun run;
  private final Store store;
  final Network network;
  final Station station;
  final Console console;

  /** By the time that the console starts, the tree has formed and every relay has reported. */
  FastWard(Ward ward, Path database) {
    run = new WardRun(ward.withScript(List.of()), ward.seed());
    network = run.network();
    network.start(true);
    pass(Duration.ofMinutes(3));
    store = Store.open(database);
    Radio unused = Reflection.newProxy(Radio.class, (radio, method, arguments) -> null);
    RootNode standIn =
        Reflection.newProxy(RootNode.class, (root, method, arguments) -> ask(method, arguments));
    station = Station.start(ward, store, unused, loop, (stored, now) -> standIn);
    Demo.populate(station);
    console = Console.startDemo(0, station, () -> "", api -> {});
  }

  void pass(Duration time) {
    for (long second = 0; second < time.toSeconds(); second++) {
      act(() -> network.kernel().runUntil(network.kernel().nowMicros() + SECOND));
    }
  }

  void apply(Step step) {
    act(() -> run.apply(step));
  }

  void act(Runnable onSimulation) {
    simulation.lock();
    try {
      onSimulation.run();
    } finally {
      simulation.unlock();
    }
  }

  private Object ask(Method method, Object[] arguments) {
    if (method.getDeclaringClass() != Operations.class
        && !method.getName().equals("radioSettings")) {
      return switch (method.getName()) {
        case "nextDeadlineMicros" -> Node.NEVER;
        case "listening" -> true;
        default -> null;
      };
    }
    var answer = new AtomicReference<>();
    act(
        () -> {
          if (arguments != null) {
            arguments[0] = network.base().nowMicros();
          }
          network.base().call(root -> answer.set(invoke(root, method, arguments)));
        });
    return answer.get();
  }

  private static Object invoke(RootNode root, Method method, Object[] arguments) {
    try {
      return method.invoke(root, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    console.close();
    station.close();
    loop.shutdownNow();
    store.close();
  }
}
