package org.inbed.daemon;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.input.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code inbed status}. */
@AutoService(Subcommand.class)
@Command(
    name = "status",
    description = {
      "Asks the node or base station on this machine how it is.",
      "The exit status is 1 if it has a problem or is not running."
    },
    footer = {"%nExample:", "  sudo inbed status"})
public final class StatusCommand implements Subcommand {
  private static final Set<String> HEADLINES = Set.of("healthy", "problems", "uptime_s");

  @Parameters(
      arity = "0..1",
      paramLabel = "CONFIG",
      description = "The daemon's config (default: node.yaml or base.yaml in /etc/inbed).")
  private @Nullable Path config;

  @Mixin private Output output;

  @Override
  public Integer call() {
    JsonNode status;
    try {
      status = new RunningDaemon(config == null ? installedConfig() : config).ask("status");
    } catch (IOException e) {
      String why = String.valueOf(e.getMessage());
      output.print(Map.of("healthy", false, "problems", List.of(why)), out -> out.println(why));
      return CHECK_FAILED;
    }
    output.print(status, out -> summarise(status, out));
    return status.path("healthy").asBoolean() ? DONE : CHECK_FAILED;
  }

  private static Path installedConfig() {
    return Stream.of("node.yaml", "base.yaml")
        .map(Path.of("/etc/inbed")::resolve)
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () ->
                BadInput.in(
                    "/etc/inbed",
                    "no node.yaml or base.yaml can be seen here",
                    "Name the daemon's config, or use sudo"));
  }

  private static void summarise(JsonNode status, PrintWriter out) {
    Duration up = Duration.ofSeconds(status.path("uptime_s").asLong());
    out.printf(
        "%s, up %dd %02d:%02d:%02d%n",
        status.path("healthy").asBoolean() ? "Healthy" : "NOT HEALTHY",
        up.toDays(),
        up.toHoursPart(),
        up.toMinutesPart(),
        up.toSecondsPart());
    status.path("problems").forEach(problem -> out.println("! " + problem.asText()));
    for (Map.Entry<String, JsonNode> fact : status.properties()) {
      if (!HEADLINES.contains(fact.getKey())) {
        out.printf("%-18s %s%n", fact.getKey().replace('_', ' '), inWords(fact.getValue()));
      }
    }
  }

  private static String inWords(JsonNode value) {
    if (value.isNull() || (value.isContainerNode() && value.isEmpty())) {
      return "none";
    }
    if (value.isObject()) {
      return value
          .propertyStream()
          .map(entry -> entry.getKey() + " " + inWords(entry.getValue()))
          .collect(Collectors.joining(", "));
    }
    if (value.isArray()) {
      return value
          .valueStream()
          .map(StatusCommand::inWords)
          .collect(Collectors.joining(value.get(0).isObject() ? "\n" + " ".repeat(19) : ", "));
    }
    return value.isBoolean() ? (value.asBoolean() ? "yes" : "no") : value.asText();
  }
}
