package org.inbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import org.inbed.input.BadInput;
import org.inbed.input.Durations;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code inbed} command: whichever subcommands the installed modules provide. */
@Command(
    name = "inbed",
    description = "Carries patients' alarms over an IEEE 802.15.4 mesh, and simulates it.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    usageHelpWidth = 100,
    scope = ScopeType.INHERIT)
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Output is read by programs too, so it must not follow the machine's locale.
    Locale.setDefault(Locale.ROOT);
    var out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
    var err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    System.exit(run(out, err, args));
  }

  /** Runs one command line and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = commandLine(args.length == 0 ? "" : args[0]).setOut(out).setErr(err);
    try {
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError e) {
      err.printf(
          "inbed: this needs more than the %d MB of heap that Java has."
              + " Give it more, for example with INBED_JAVA_OPTS=-Xmx4g.%n",
          Runtime.getRuntime().maxMemory() >> 20);
      return Subcommand.BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Builds only the named subcommand where there is one: building all would slow every start. */
  static CommandLine commandLine(String wanted) {
    List<ServiceLoader.Provider<Subcommand>> all =
        ServiceLoader.load(Subcommand.class).stream()
            .sorted(Comparator.comparing(Main::nameOf))
            .toList();
    List<ServiceLoader.Provider<Subcommand>> named =
        all.stream().filter(p -> nameOf(p).equals(wanted)).toList();
    var line = new CommandLine(new Main());
    (named.isEmpty() ? all : named).forEach(provider -> line.addSubcommand(provider.get()));
    return line.registerConverter(Duration.class, Main::duration)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Main::badArguments)
        .setExecutionExceptionHandler(Main::failure);
  }

  private static String nameOf(ServiceLoader.Provider<Subcommand> provider) {
    return provider.type().getAnnotation(Command.class).name();
  }

  private static Duration duration(String text) {
    try {
      return Durations.parse(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  private static int badArguments(ParameterException fault, String[] args) {
    CommandLine line = fault.getCommandLine();
    line.getErr().println(fault.getMessage());
    UnmatchedArgumentException.printSuggestions(fault, line.getErr());
    if (line.getParent() == null && !line.getSubcommands().containsKey("simulate")) {
      line.getErr().println("Further commands come with the packages inbed-base and inbed-tools.");
    }
    line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
    return Subcommand.BAD_INPUT;
  }

  private static int failure(Exception fault, CommandLine line, ParseResult parsed)
      throws Exception {
    if (fault instanceof BadInput) {
      line.getErr().println(fault.getMessage());
    } else if (fault instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      line.getErr().println(FileFaults.describe(unchecked.getCause()));
    } else if (fault instanceof IOException io) {
      line.getErr().println(FileFaults.describe(io));
    } else {
      throw fault;
    }
    return Subcommand.BAD_INPUT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"inbed " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
