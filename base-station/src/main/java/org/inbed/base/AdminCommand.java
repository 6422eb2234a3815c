package org.inbed.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.inbed.store.UserRole.ADMINISTRATOR;

import com.google.auto.service.AutoService;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.console.access.Passwords;
import org.inbed.input.BadInput;
import org.inbed.operator.Refused;
import org.inbed.store.Store;
import org.inbed.store.StoreFault;
import org.inbed.store.User;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code inbed admin}. */
@AutoService(Subcommand.class)
@Command(
    name = "admin",
    description = {
      "Makes an administrator of the console, or gives one a new password.",
      "It asks for the password, or reads one line from standard input. The base station may be running."
    },
    footer = "%nExample:%n  sudo -u inbed inbed admin /etc/inbed/base.yaml maria")
public final class AdminCommand implements Subcommand {
  private record Result(String user, boolean created) {}

  @Parameters(index = "0", paramLabel = "CONFIG", description = "The base station's config.")
  private Path config;

  @Parameters(index = "1", paramLabel = "NAME", description = "The name to sign in with.")
  private String name;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    Path database = BaseConfig.read(config).database();
    try {
      var user = new User(name.strip(), ADMINISTRATOR, Passwords.hash(password()));
      boolean created = save(user, database);
      output.print(
          new Result(user.name(), created),
          out -> out.println(user.name() + " can now sign in as an administrator."));
      return DONE;
    } catch (Refused | StoreFault e) {
      throw new BadInput(requireNonNullElse(e.getMessage(), "The user was not saved."));
    }
  }

  private static boolean save(User user, Path database) {
    try (Store store = Store.attach(database)) {
      boolean isNew = store.accounts().user(user.name()).isEmpty();
      if (isNew) {
        store.accounts().add(user);
      } else {
        store.accounts().update(user);
      }
      store.note(
          "",
          "Set the password of the administrator " + user.name() + " from the command line",
          null);
      return isNew;
    }
  }

  @SuppressWarnings(
      "SystemConsoleNull") // It is null without a terminal on the releases that we run on.
  private static String password() throws IOException {
    java.io.Console terminal = System.console();
    if (terminal == null) {
      String line = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
      return requireNonNullElse(line, "");
    }
    char[] first = terminal.readPassword("Password: ");
    if (first == null || !Arrays.equals(first, terminal.readPassword("Again: "))) {
      throw new BadInput("The two passwords differ. Nothing was changed.");
    }
    return new String(first);
  }
}
