package org.inbed.console.access;

import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.inbed.store.Store;
import org.inbed.store.StoreFault;
import org.inbed.store.User;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who is signed in. Sessions outlive a restart, so that the ward's screen resumes unaided. They age
 * on the monotonic clock, so that a step of the wall clock signs nobody out.
 */
public final class Sessions {
  static final Duration IDLE_LIMIT = Duration.ofHours(12);

  /** Beyond this, the one that has been unused longest ends. They must fit one stored setting. */
  static final int MAX_SESSIONS = 500;

  private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);
  private static final String SETTING = "console_sessions_1";
  private static final long SAVE_EVERY_NANOS = Duration.ofHours(1).toNanos();
  private static final int DIGEST_CHARACTERS = 32;

  /** {@code owner} stands for a name and a password together: changing either ends the session. */
  private record Session(String owner, long usedNanos) {}

  private final Store store;
  private final Executor disk;
  private final LongSupplier nanos;
  private final Map<String, Session> open = new LinkedHashMap<>(16, 0.75f, true);
  private final Object saving = new Object();
  private List<User> knownUsers = List.of();
  private Map<String, User> owners = Map.of();
  private long savedNanos;

  public Sessions(Store store, Executor disk, LongSupplier nanos) {
    this.store = store;
    this.disk = disk;
    this.nanos = nanos;
    savedNanos = nanos.getAsLong();
    for (String line : store.settings().get(SETTING).orElse("").lines().toList()) {
      List<String> parts = Splitter.on(' ').splitToList(line);
      Long idleSeconds = parts.size() == 3 ? Longs.tryParse(parts.get(2)) : null;
      if (idleSeconds != null) {
        open.put(
            parts.get(0),
            new Session(parts.get(1), savedNanos - TimeUnit.SECONDS.toNanos(idleSeconds)));
      }
    }
  }

  /** Returns the secret for the cookie. */
  synchronized String begin(User user) {
    String secret = Secrets.fresh();
    open.put(shortDigest(secret), new Session(owner(user), nanos.getAsLong()));
    if (open.size() > MAX_SESSIONS) {
      open.remove(open.keySet().iterator().next());
    }
    saveSoon();
    return secret;
  }

  /** The session's user as they are now. Asking counts as use. */
  synchronized Optional<User> use(String secret) {
    String key = shortDigest(secret);
    Session session = open.get(key);
    if (session == null) {
      return Optional.empty();
    }
    long now = nanos.getAsLong();
    User user = owners().get(session.owner());
    if (user == null || now - session.usedNanos() > IDLE_LIMIT.toNanos()) {
      end(secret);
      return Optional.empty();
    }
    open.put(key, new Session(session.owner(), now));
    if (now - savedNanos > SAVE_EVERY_NANOS) {
      saveSoon();
    }
    return Optional.of(user);
  }

  synchronized void end(String secret) {
    if (open.remove(shortDigest(secret)) != null) {
      saveSoon();
    }
  }

  private Map<String, User> owners() {
    List<User> users = store.accounts().users();
    if (!users.equals(knownUsers)) {
      knownUsers = users;
      owners = users.stream().collect(Collectors.toMap(Sessions::owner, user -> user));
    }
    return owners;
  }

  /** Signing in must work with a full disk, when alarms still sound. */
  private void saveSoon() {
    savedNanos = nanos.getAsLong();
    try {
      disk.execute(this::save);
    } catch (RejectedExecutionException e) {
      LOG.warn("sign-ins were not saved: the disk is busy");
    }
  }

  private void save() {
    synchronized (saving) {
      try {
        store.settings().put(SETTING, text());
      } catch (StoreFault e) {
        LOG.warn("sign-ins were not saved: {}", e.getMessage());
      }
    }
  }

  private synchronized String text() {
    var text = new StringBuilder();
    long now = nanos.getAsLong();
    open.values().removeIf(session -> now - session.usedNanos() > IDLE_LIMIT.toNanos());
    open.forEach(
        (key, session) ->
            text.append(
                key
                    + " "
                    + session.owner()
                    + " "
                    + TimeUnit.NANOSECONDS.toSeconds(now - session.usedNanos())
                    + "\n"));
    return text.toString();
  }

  private static String owner(User user) {
    return shortDigest(user.name() + "\n" + user.passwordHash());
  }

  private static String shortDigest(String text) {
    return Secrets.digest(text).substring(0, DIGEST_CHARACTERS);
  }
}
