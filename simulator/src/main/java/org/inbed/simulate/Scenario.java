package org.inbed.simulate;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.inbed.chaos.Inspector;
import org.inbed.input.Durations;
import org.inbed.sim.links.LinkTable;
import org.inbed.sim.run.AlarmLoad;
import org.inbed.sim.run.MeasuredRun;
import org.inbed.sim.run.Network;
import org.inbed.sim.run.RunResult;
import org.inbed.sim.run.WardRun;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;

/**
 * What to simulate. Each call of {@link #run} builds its own world, so seeds can run side by side.
 */
sealed interface Scenario {
  String name();

  Duration duration();

  Outcome run(long seed, Consumer<Network> beforeStart, Runnable progress);

  private RunResult play(
      Network network,
      long seed,
      List<Integer> sources,
      int alarms,
      IntUnaryOperator shown,
      Runnable progress) {
    long micros = Durations.micros(duration());
    if (alarms > 0) {
      AlarmLoad.spread(network, sources, alarms, micros);
    }
    network.start(true);
    network.run(micros, progress);
    return RunResult.of(name(), seed, network, shown);
  }

  /** A ward file with its script. */
  record OfWard(Ward ward, Duration duration, int alarms, List<Integer> kill) implements Scenario {
    @Override
    public String name() {
      return ward.name();
    }

    @Override
    public Outcome run(long seed, Consumer<Network> beforeStart, Runnable progress) {
      var run = new WardRun(ward, seed);
      Network network = run.network();
      Inspector inspector = ward.checks() ? new Inspector(run, ward) : null;
      kill.forEach(
          id -> network.kernel().at(Durations.micros(duration) / 2, network.device(id)::powerOff));
      beforeStart.accept(network);
      RunResult result =
          ((Scenario) this)
              .play(
                  network,
                  seed,
                  ward.wearables().stream().map(Wearable::id).toList(),
                  alarms,
                  id -> id,
                  progress);
      return new Outcome(result, inspector == null ? null : inspector.finish());
    }
  }

  /** A measured network; all IDs are the trace's. */
  record OfLinks(
      String name,
      LinkTable links,
      Set<Integer> nodes,
      int root,
      int channel,
      Duration duration,
      int alarms,
      List<Integer> kill)
      implements Scenario {
    @Override
    public Outcome run(long seed, Consumer<Network> beforeStart, Runnable progress) {
      var run = new MeasuredRun(links, nodes, root, channel, seed);
      Network network = run.network();
      kill.forEach(
          id ->
              network
                  .kernel()
                  .at(Durations.micros(duration) / 2, network.device(run.swap(id))::powerOff));
      beforeStart.accept(network);
      List<Integer> sources =
          nodes.stream().filter(id -> id != root && !kill.contains(id)).map(run::swap).toList();
      return new Outcome(
          ((Scenario) this).play(network, seed, sources, alarms, run::swap, progress), null);
    }
  }
}
