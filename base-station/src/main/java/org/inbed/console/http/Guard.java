package org.inbed.console.http;

import com.google.common.net.InetAddresses;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.util.List;

/** Keeps other sites out: sets the security headers, and checks every request's host and origin. */
public final class Guard {
  private static final String CONTENT_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types ticker";

  private final List<String> hosts;
  private final boolean tls;

  public Guard(List<String> hosts, boolean tls) {
    this.hosts = hosts;
    this.tls = tls;
  }

  public void check(RoutingContext context) {
    context
        .response()
        .putHeader("Content-Security-Policy", CONTENT_POLICY)
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Referrer-Policy", "same-origin")
        .putHeader("Cross-Origin-Opener-Policy", "same-origin")
        .putHeader("Cross-Origin-Resource-Policy", "same-origin")
        .putHeader("Cache-Control", "no-store");
    if (tls) {
      context.response().putHeader("Strict-Transport-Security", "max-age=31536000");
    }
    HostAndPort asked = context.request().authority();
    // With TLS, the certificate already keeps a foreign name from being pointed at this address.
    if (asked == null || !(tls || isOurs(asked.host()))) {
      throw new HttpError(
          421,
          "The console does not know this host name. Add it to console.hosts in the base station's config.");
    }
    String origin = context.request().getHeader("Origin");
    if (origin != null && !isOurs(origin, asked)) {
      throw new HttpError(403, "Requests from other sites are refused.");
    }
    context.next();
  }

  private boolean isOurs(String host) {
    return host.equalsIgnoreCase("localhost")
        || InetAddresses.isUriInetAddress(host)
        || hosts.stream().anyMatch(host::equalsIgnoreCase);
  }

  /** A proxy may have rewritten the host, so a listed name's own HTTPS origin counts too. */
  private boolean isOurs(String origin, HostAndPort asked) {
    String authority = asked.host() + (asked.port() < 0 ? "" : ":" + asked.port());
    return origin.equalsIgnoreCase("https://" + authority)
        || (!tls && origin.equalsIgnoreCase("http://" + authority))
        || hosts.stream().anyMatch(host -> origin.equalsIgnoreCase("https://" + host));
  }
}
