package org.inbed.console.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.store.UserRole.NURSE;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.inbed.store.Store;
import org.inbed.store.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExpiryTest {
  private final AtomicLong nanos = new AtomicLong();

  @Test
  void aSessionEndsOnlyAfterItHasLainIdle(@TempDir Path folder) {
    try (Store store = Store.open(folder.resolve("ward.db"))) {
      var user = new User("Ada", NURSE, Passwords.NONE);
      store.accounts().add(user);
      var sessions = new Sessions(store, Runnable::run, nanos::get);
      String screen = sessions.begin(user);
      String phone = sessions.begin(user);

      nanos.addAndGet(Sessions.IDLE_LIMIT.toNanos());
      assertThat(sessions.use(screen)).contains(user);
      var restarted = new Sessions(store, Runnable::run, nanos::get);
      nanos.incrementAndGet();

      assertThat(restarted.use(screen)).contains(user);
      assertThat(restarted.use(phone)).isEmpty();
    }
  }

  @Test
  void guessesAreLimitedByNameAndByAddressUntilTheWindowHasPassed() {
    var attempts = new Attempts(nanos::get);
    assertThat(IntStream.range(0, 99).filter(i -> attempts.allow("name" + i, "one")))
        .hasSize(Attempts.FOR_ADDRESS);
    assertThat(IntStream.range(0, 99).filter(i -> attempts.allow("ada", "address" + i)))
        .hasSize(Attempts.FOR_NAME);

    nanos.addAndGet(Attempts.WINDOW.toNanos() + 1);

    assertThat(attempts.allow("ada", "one")).isTrue();
  }

  @Test
  void aHashIsSaltedAndIgnoresHowAnAccentWasTyped() {
    String hash = Passwords.hash("caf\u00e9 au lait");
    assertThat(Passwords.hash("caf\u00e9 au lait")).isNotEqualTo(hash);
    assertThat(Passwords.matches("cafe\u0301 au lait", hash)).isTrue();
    assertThat(Passwords.matches("cafe au lait", hash)).isFalse();
  }
}
