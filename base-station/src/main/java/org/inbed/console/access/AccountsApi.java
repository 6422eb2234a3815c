package org.inbed.console.access;

import static org.inbed.store.UserRole.ADMINISTRATOR;

import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Executor;
import org.inbed.console.http.Api;
import org.inbed.console.http.Body;
import org.inbed.console.http.Call;
import org.inbed.console.http.HttpError;
import org.inbed.console.http.Words;
import org.inbed.station.Station;
import org.inbed.store.Accounts;
import org.inbed.store.Token;
import org.inbed.store.User;
import org.inbed.store.UserRole;

/** The routes for users and tokens. */
public final class AccountsApi {
  private static final String TOKEN_PREFIX = "inbed_";

  private record UserView(String name, String role) {}

  private record TokenView(String name, String role, String createdBy, String created) {}

  private final Station station;
  private final Accounts accounts;

  public AccountsApi(Station station) {
    this.station = station;
    this.accounts = station.store().accounts();
  }

  public void addTo(Api api) {
    Executor hashing = api.lanes().hashing();
    api.quick(
        "GET users",
        ADMINISTRATOR,
        call -> Map.of("users", accounts.users().stream().map(AccountsApi::view).toList()));
    api.on(hashing, "POST users", ADMINISTRATOR, this::addUser);
    api.on(hashing, "PATCH users/{name}", ADMINISTRATOR, this::changeUser);
    api.slow("DELETE users/{name}", ADMINISTRATOR, this::removeUser);
    api.quick(
        "GET tokens",
        ADMINISTRATOR,
        call -> Map.of("tokens", accounts.tokens().stream().map(AccountsApi::view).toList()));
    api.slow("POST tokens", ADMINISTRATOR, this::addToken);
    api.slow("DELETE tokens/{name}", ADMINISTRATOR, this::removeToken);
  }

  private UserView addUser(Call call) {
    Body body = call.body("name", "role", "password");
    var user =
        new User(
            name(body), body.choice("role", UserRole.class), Passwords.hash(body.text("password")));
    accounts.add(user);
    station.note(call.user(), "Added the " + Words.of(user.role()) + " " + user.name());
    return view(user);
  }

  private UserView changeUser(Call call) {
    Body body = call.body("role", "password");
    User before =
        accounts
            .user(call.name())
            .orElseThrow(() -> HttpError.notFound("There is no user of that name."));
    var after =
        new User(
            before.name(),
            body.has("role") ? body.choice("role", UserRole.class) : before.role(),
            body.has("password") ? Passwords.hash(body.text("password")) : before.passwordHash());
    accounts.update(after);
    station.note(
        call.user(),
        "Changed "
            + after.name()
            + ": "
            + Words.of(after.role())
            + (body.has("password") ? ", new password" : ""));
    return view(after);
  }

  private Object removeUser(Call call) {
    accounts.remove(call.name());
    station.note(call.user(), "Removed the user " + call.name());
    return Api.DONE;
  }

  private Object addToken(Call call) {
    Body body = call.body("name", "role");
    String secret = TOKEN_PREFIX + Secrets.fresh();
    var token =
        new Token(
            name(body),
            body.choice("role", UserRole.class),
            Secrets.digest(secret),
            call.user(),
            station.store().clock().millis());
    accounts.addToken(token);
    station.note(call.user(), "Made the " + Words.of(token.role()) + " token " + token.name());
    return Map.of("token", secret);
  }

  private Object removeToken(Call call) {
    accounts.removeToken(call.name());
    station.note(call.user(), "Revoked the token " + call.name());
    return Api.DONE;
  }

  /** The name becomes part of a path, where dots alone mean something else. */
  private static String name(Body body) {
    String name = body.line("name", Accounts.MAX_NAME_LENGTH);
    if (name.replace(".", "").isEmpty()) {
      throw HttpError.badRequest("'name' must hold more than dots.");
    }
    return name;
  }

  private static UserView view(User user) {
    return new UserView(user.name(), Words.of(user.role()));
  }

  private static TokenView view(Token token) {
    return new TokenView(
        token.name(),
        Words.of(token.role()),
        token.createdBy(),
        Instant.ofEpochMilli(token.createdMillis()).toString());
  }
}
