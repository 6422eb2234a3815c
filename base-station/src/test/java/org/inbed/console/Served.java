package org.inbed.console;

import java.nio.file.Path;
import org.inbed.console.access.Passwords;
import org.inbed.console.http.Words;
import org.inbed.station.Rig;
import org.inbed.store.User;
import org.inbed.store.UserRole;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A console on loopback over the station's test rig, with a user of each role's name. */
abstract class Served {
  private static final String HASH = Passwords.hash(Client.PASSWORD);

  @TempDir Path folder;
  Rig rig;
  Console console;

  @BeforeEach
  void start() {
    rig = new Rig(folder.resolve("ward.db"));
    console = serve(ConsoleConfig.loopback(0));
  }

  @AfterEach
  void stop() {
    console.close();
    rig.close();
  }

  Console serve(ConsoleConfig config) {
    return Console.start(config, rig.station, () -> "inbed_up 1\n");
  }

  void addUser(UserRole role) {
    if (rig.store.accounts().user(Words.of(role)).isEmpty()) {
      rig.store.accounts().add(new User(Words.of(role), role, HASH));
    }
  }

  Client as(UserRole role) {
    addUser(role);
    return stranger().signIn(Words.of(role));
  }

  Client stranger() {
    return new Client(console.url());
  }
}
