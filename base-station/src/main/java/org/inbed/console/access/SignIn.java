package org.inbed.console.access;

import static org.inbed.store.UserRole.ADMINISTRATOR;
import static org.inbed.store.UserRole.VIEWER;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.inbed.console.http.Api;
import org.inbed.console.http.Body;
import org.inbed.console.http.Call;
import org.inbed.console.http.Caller;
import org.inbed.console.http.HttpError;
import org.inbed.console.http.Words;
import org.inbed.operator.Refused;
import org.inbed.station.Station;
import org.inbed.store.Accounts;
import org.inbed.store.User;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes that begin and end a session, and the one that makes the first administrator. */
public final class SignIn {
  private static final Logger LOG = LoggerFactory.getLogger(SignIn.class);

  private record SessionView(
      @Nullable String user,
      @Nullable String role,
      @Nullable String csrfToken,
      boolean needsSetup,
      boolean demo) {}

  private final Station station;
  private final Accounts accounts;
  private final Gate gate;
  private final Executor disk;
  private final boolean demo;
  private final Attempts attempts = new Attempts(System::nanoTime);
  private final String setupSecret = Secrets.fresh();
  private final Map<String, String> linkUsers = new ConcurrentHashMap<>();

  public SignIn(Station station, Gate gate, Executor disk, boolean demo) {
    this.station = station;
    this.accounts = station.store().accounts();
    this.gate = gate;
    this.disk = disk;
    this.demo = demo;
  }

  public void addTo(Api api) {
    Executor hashing = api.lanes().hashing();
    api.quick("GET session", null, call -> view(call.caller()));
    api.on(hashing, "POST session", null, this::withPassword);
    api.on(hashing, "POST setup", null, this::firstAdministrator);
    api.on(hashing, "PUT session/password", VIEWER, this::changePassword);
    api.quick("DELETE session", VIEWER, this::signOut);
    if (demo) {
      api.quick("POST demo/session", null, this::withLink);
    }
  }

  /** Empty once there is a user. */
  public Optional<String> setupSecret() {
    return accounts.users().isEmpty() ? Optional.of(setupSecret) : Optional.empty();
  }

  /** It works in the demo alone. */
  public String linkSecret(String user) {
    String secret = Secrets.fresh();
    linkUsers.put(Secrets.digest(secret), user);
    return secret;
  }

  private SessionView withPassword(Call call) {
    Body body = call.body("name", "password");
    return begin(
        call, verified(call, body.line("name", Accounts.MAX_NAME_LENGTH), body.text("password")));
  }

  private SessionView withLink(Call call) {
    User user =
        Optional.ofNullable(linkUsers.get(Secrets.digest(call.body("secret").text("secret"))))
            .flatMap(accounts::user)
            .orElseThrow(
                () ->
                    new HttpError(
                        401,
                        "This link is from an earlier run. Use the one that the demo printed last."));
    return begin(call, user);
  }

  private SessionView firstAdministrator(Call call) {
    Body body = call.body("secret", "name", "password");
    String expected =
        setupSecret().orElseThrow(() -> new Refused("There already is an administrator. Sign in."));
    if (!Secrets.digest(body.text("secret")).equals(Secrets.digest(expected))) {
      throw new HttpError(
          403,
          "This link is not valid. Use the one that the base station printed when it last started.");
    }
    var user =
        new User(
            body.line("name", Accounts.MAX_NAME_LENGTH),
            ADMINISTRATOR,
            Passwords.hash(body.text("password")));
    accounts.add(user);
    note(user.name(), "Became the first administrator");
    return begin(call, user);
  }

  private SessionView changePassword(Call call) {
    Body body = call.body("current", "password");
    User before = verified(call, call.user(), body.text("current"));
    var after = new User(before.name(), before.role(), Passwords.hash(body.text("password")));
    accounts.update(after);
    note(after.name(), "Changed their password");
    return view(Optional.of(gate.signIn(call, after)));
  }

  private SessionView signOut(Call call) {
    gate.signOut(call);
    note(call.user(), "Signed out");
    return view(Optional.empty());
  }

  private User verified(Call call, String name, String password) {
    String address = address(call);
    if (!attempts.allow(name, address)) {
      call.context()
          .response()
          .putHeader("Retry-After", Long.toString(Attempts.WINDOW.toSeconds()));
      throw new HttpError(
          429,
          "Too many wrong passwords. Try again in " + Attempts.WINDOW.toMinutes() + " minutes.");
    }
    Optional<User> user = accounts.user(name);
    if (!Passwords.matches(password, user.map(User::passwordHash).orElse(Passwords.NONE))
        || user.isEmpty()) {
      // An unknown name may be a password typed into the wrong box, so it is not logged.
      user.ifPresent(known -> note(known.name(), "Wrong password from " + address));
      throw new HttpError(401, "The name or the password is wrong.");
    }
    attempts.succeeded(name, address);
    return user.get();
  }

  private SessionView begin(Call call, User user) {
    note(user.name(), "Signed in from " + address(call));
    return view(Optional.of(gate.signIn(call, user)));
  }

  private SessionView view(Optional<Caller> caller) {
    return new SessionView(
        caller.map(Caller::name).orElse(null),
        caller.map(known -> Words.of(known.role())).orElse(null),
        caller.map(Caller::csrfToken).orElse(null),
        setupSecret().isPresent(),
        demo);
  }

  /** A stuck disk must not keep a nurse from signing in. */
  private void note(String user, String detail) {
    try {
      disk.execute(() -> station.note(user, detail));
    } catch (RejectedExecutionException e) {
      LOG.warn("not logged, as the disk is busy: {}: {}", user, detail);
    }
  }

  private static String address(Call call) {
    return call.context().request().remoteAddress().hostAddress();
  }
}
