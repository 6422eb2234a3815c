package org.inbed.integration;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import com.google.common.net.InternetDomainName;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.inbed.input.YamlNode;

/**
 * Where a receiver listens, and how patient to be with it.
 *
 * @param timeout for connecting, and for each acknowledgement
 * @param alarmAfter how long it may fail before that is a technical alarm
 */
public record Endpoint(
    String host, int port, Optional<Tls> tls, Duration timeout, Duration alarmAfter) {
  private static final Duration SHORTEST = Duration.ofMillis(100);

  /** PEM files. Without {@code ca}, the system's authorities are trusted. */
  public record Tls(Optional<Path> ca, Optional<Path> certificate, Optional<Path> key) {}

  static Endpoint read(YamlNode map, int plainPort, int tlsPort) {
    YamlNode hostNode = map.get("host");
    String host = hostNode.text();
    if (!InetAddresses.isInetAddress(host) && !InternetDomainName.isValid(host)) {
      hostNode.fault("is no host name or address", "Write it without a scheme or a port");
    }
    Optional<Tls> tls = readTls(map.get("tls"));
    return new Endpoint(
        host,
        map.get("port").integer(1, 65_535, tls.isPresent() ? tlsPort : plainPort),
        tls,
        map.get("timeout").duration(SHORTEST, Duration.ofMinutes(1), Duration.ofSeconds(5)),
        map.get("alarm_after").duration(SHORTEST, Duration.ofHours(1), Duration.ofSeconds(15)));
  }

  private static Optional<Tls> readTls(YamlNode node) {
    if (!node.isMap()) {
      return node.bool(false)
          ? Optional.of(new Tls(Optional.empty(), Optional.empty(), Optional.empty()))
          : Optional.empty();
    }
    var tls =
        new Tls(
            node.get("ca").optional(Endpoint::readable),
            node.get("certificate").optional(Endpoint::readable),
            node.get("key").optional(Endpoint::readable));
    if (tls.certificate().isPresent() != tls.key().isPresent()) {
      node.fault("has only one of certificate and key", "Give both or neither");
    }
    return Optional.of(tls);
  }

  static Path readable(YamlNode node) {
    Path file = node.file();
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      node.fault("names a file that cannot be read", "Check that " + file + " exists and is ours");
    }
    return file;
  }

  <T extends NetClientOptions> T configure(T options) {
    options.setConnectTimeout((int) timeout.toMillis());
    tls.ifPresent(
        files -> {
          options.setSsl(true).setHostnameVerificationAlgorithm("HTTPS");
          files
              .ca()
              .ifPresent(ca -> options.setTrustOptions(new PemTrustOptions().addCertPath("" + ca)));
          if (files.certificate().isPresent() && files.key().isPresent()) {
            options.setKeyCertOptions(
                new PemKeyCertOptions()
                    .setCertPath(files.certificate().get().toString())
                    .setKeyPath(files.key().get().toString()));
          }
        });
    return options;
  }

  public String address() {
    return HostAndPort.fromParts(host, port).toString();
  }
}
