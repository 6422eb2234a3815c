package org.inbed.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.PrintWriter;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option: a command's result goes out as one JSON object, or as text. */
public final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  private boolean json;

  /** Prints {@code result} (records and maps; names become snake_case) or else the summary. */
  public void print(Object result, Consumer<PrintWriter> summary) {
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(toJson(result));
    } else {
      summary.accept(out);
    }
    out.flush();
  }

  /** Standard error, for progress and warnings. */
  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  public static String toJson(Object value) {
    try {
      return Mapper.INSTANCE.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Held apart so that commands without JSON never pay for loading Jackson. */
  private static final class Mapper {
    static final ObjectMapper INSTANCE =
        new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
  }
}
