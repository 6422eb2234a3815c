package org.inbed.bench;

import com.google.auto.service.AutoService;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.inbed.cli.Subcommand;
import org.inbed.input.BadInput;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The parent of every {@link Benchmark}. */
@AutoService(Subcommand.class)
@Command(
    name = "benchmark",
    description = "Measures speed on this machine.",
    footer = "%nExample:%n  inbed benchmark ns3 --nodes 400 --seconds 600")
public final class BenchmarkCommand implements Subcommand {
  private final List<CommandLine> benchmarks =
      ServiceLoader.load(Benchmark.class).stream()
          .map(provider -> new CommandLine(provider.get()))
          .sorted(Comparator.comparing(CommandLine::getCommandName))
          .toList();

  @Spec
  void addBenchmarksTo(CommandSpec spec) {
    benchmarks.forEach(benchmark -> spec.addSubcommand(benchmark.getCommandName(), benchmark));
  }

  @Override
  public Integer call() {
    List<String> names = benchmarks.stream().map(CommandLine::getCommandName).toList();
    throw BadInput.in("benchmark", "none is named", "Add one of " + String.join(", ", names));
  }
}
