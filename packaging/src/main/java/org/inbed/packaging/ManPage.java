package org.inbed.packaging;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's help as roff. Picocli's own generator writes AsciiDoc, which needs Ruby. */
final class ManPage {
  private final StringBuilder roff = new StringBuilder();

  private ManPage(CommandSpec command, String version, String date) {
    String name = command.qualifiedName("-");
    roff.append(
        ".TH %s 1 %s \"inbed %s\"\n.ad l\n.nh\n"
            .formatted(name.toUpperCase(Locale.ROOT), date, version));
    section("NAME");
    text(name + " - " + summary(command));
    section("SYNOPSIS");
    var help = new Help(command, Help.defaultColorScheme(Help.Ansi.OFF));
    text(help.synopsis(0).replaceAll("\\s+", " "));
  }

  /** The page of {@code inbed} itself. {@code packages} says where each command comes from. */
  static String overview(
      CommandSpec inbed, Map<String, Part> packages, String version, String date) {
    var page = new ManPage(inbed, version, date);
    for (Part part : Part.values()) {
      page.section("COMMANDS IN " + part.packageName().toUpperCase(Locale.ROOT));
      inbed
          .subcommands()
          .forEach(
              (name, line) -> {
                if (packages.get(name) == part) {
                  page.item(name, summary(line.getCommandSpec()));
                }
              });
    }
    page.section("EXIT STATUS");
    page.item("0", "Done.");
    page.item("1", "Done, but a check failed.");
    page.item("2", "Bad input.");
    page.section("ENVIRONMENT");
    page.item("JAVA_HOME", "The Java to use, 17 or later. Default: the one on the PATH.");
    page.item("INBED_JAVA_OPTS", "More options for the JVM, such as -Xmx4g.");
    page.section("FILES");
    page.item("/etc/inbed", "The daemons' configs and keys.");
    page.item("/var/lib/inbed-node", "A node's state.");
    page.item("/var/lib/inbed-base", "The base station's database.");
    page.section("SEE ALSO");
    page.text("Each command has a page of its own, such as inbed-node(1).");
    return page.roff.toString();
  }

  static String of(CommandSpec command, String version, String date) {
    var page = new ManPage(command, version, date);
    page.section("DESCRIPTION");
    page.describe(command);
    for (CommandLine nested : new LinkedHashSet<>(command.subcommands().values())) {
      page.section(nested.getCommandSpec().qualifiedName().toUpperCase(Locale.ROOT));
      page.describe(nested.getCommandSpec());
    }
    page.section("SEE ALSO");
    page.text("inbed(1)");
    return page.roff.toString();
  }

  private void describe(CommandSpec command) {
    text(expand(command.usageMessage().description()));
    for (List<? extends ArgSpec> group :
        List.of(command.positionalParameters(), command.options())) {
      for (ArgSpec argument : group) {
        if (!argument.hidden()) {
          item(label(argument), expand(argument.description()));
        }
      }
    }
    roff.append(".PP\n");
    expand(command.usageMessage().footer())
        .lines()
        .forEach(
            line -> {
              text(line);
              roff.append(".br\n");
            });
  }

  private static String label(ArgSpec argument) {
    if (argument instanceof OptionSpec option) {
      String names = String.join(", ", option.names());
      return option.arity().max() == 0 ? names : names + " " + option.paramLabel();
    }
    return argument.paramLabel();
  }

  private static String summary(CommandSpec command) {
    return expand(command.usageMessage().description()).lines().findFirst().orElse("");
  }

  /** Picocli's texts are format strings. */
  private static String expand(String[] lines) {
    return String.join("\n", lines).replace("%n", "\n").replace("%%", "%").strip();
  }

  private void section(String title) {
    roff.append(".SH \"").append(escape(title)).append("\"\n");
  }

  private void item(String term, String meaning) {
    roff.append(".TP\n\\fB").append(escape(term)).append("\\fR\n");
    text(meaning);
  }

  private void text(String text) {
    text.lines()
        .map(line -> escape(line.strip()))
        .forEach(
            line -> roff.append(line.matches("[.'].*") ? "\\&" : "").append(line).append('\n'));
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-");
  }
}
