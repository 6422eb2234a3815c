package org.inbed.console.access;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.Optional;
import org.inbed.console.http.Call;
import org.inbed.console.http.Caller;
import org.inbed.console.http.Credentials;
import org.inbed.store.Accounts;
import org.inbed.store.User;

/** Recognises a bearer token or a session's cookie, and sets that cookie. */
public final class Gate {
  private static final String BEARER = "Bearer ";

  /** The server ends an idle session. The cookie lasts, so that a ward screen survives a reboot. */
  private static final long COOKIE_SECONDS = Duration.ofDays(400).toSeconds();

  private final Accounts accounts;
  private final Sessions sessions;

  public Gate(Accounts accounts, Sessions sessions) {
    this.accounts = accounts;
    this.sessions = sessions;
  }

  public Credentials credentials(HttpServerRequest request) {
    String authorization = requireNonNullElse(request.getHeader("Authorization"), "");
    if (authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      String digest = Secrets.digest(authorization.substring(BEARER.length()).strip());
      return () ->
          accounts
              .token(digest)
              .map(token -> new Caller("token " + token.name(), token.role(), null));
    }
    Optional<String> cookie = cookie(request);
    return () -> cookie.flatMap(secret -> sessions.use(secret).map(user -> caller(user, secret)));
  }

  /** Always a new session, so that nobody can plant one beforehand. */
  Caller signIn(Call call, User user) {
    cookie(call.context().request()).ifPresent(sessions::end);
    String secret = sessions.begin(user);
    setCookie(call, secret, COOKIE_SECONDS);
    return caller(user, secret);
  }

  void signOut(Call call) {
    cookie(call.context().request()).ifPresent(sessions::end);
    setCookie(call, "", 0);
  }

  private static Caller caller(User user, String secret) {
    return new Caller(user.name(), user.role(), Secrets.digest("csrf " + secret));
  }

  private static Optional<String> cookie(HttpServerRequest request) {
    return Optional.ofNullable(request.getCookie(cookieName(request))).map(Cookie::getValue);
  }

  private static void setCookie(Call call, String value, long seconds) {
    HttpServerRequest request = call.context().request();
    boolean viaTlsProxy = requireNonNullElse(request.getHeader("Origin"), "").startsWith("https:");
    request
        .response()
        .addCookie(
            Cookie.cookie(cookieName(request), value)
                .setPath("/")
                .setMaxAge(seconds)
                .setHttpOnly(true)
                .setSameSite(CookieSameSite.STRICT)
                .setSecure(request.isSSL() || viaTlsProxy));
  }

  /** Cookies ignore ports, and two consoles on one computer must not sign each other out. */
  private static String cookieName(HttpServerRequest request) {
    return "inbed_session_" + request.localAddress().port();
  }
}
