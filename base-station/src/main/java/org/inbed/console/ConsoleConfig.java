package org.inbed.console;

import com.google.common.net.InetAddresses;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.inbed.input.YamlNode;

/**
 * The {@code console} section of the base station's config.
 *
 * @param bind the IP address to listen on
 * @param port 0 takes any free port
 * @param hosts the DNS names by which browsers reach the console; IP addresses need no listing
 */
public record ConsoleConfig(String bind, int port, List<String> hosts, Optional<Tls> tls) {
  public static final int DEFAULT_PORT = 8080;
  private static final String LOOPBACK = "127.0.0.1";
  private static final int MAX_HOSTS = 20;

  /** PEM files: the certificate chain, and its unencrypted private key. */
  public record Tls(Path certificate, Path key) {}

  public ConsoleConfig {
    hosts = List.copyOf(hosts);
  }

  /** Plain HTTP for this computer alone. */
  public static ConsoleConfig loopback(int port) {
    return new ConsoleConfig(LOOPBACK, port, List.of(), Optional.empty());
  }

  /** An absent section gives the defaults. */
  public static ConsoleConfig read(YamlNode console) {
    YamlNode bind = console.get("bind");
    String address = bind.text(LOOPBACK).replace("localhost", LOOPBACK);
    Optional<Tls> tls =
        console
            .get("tls")
            .optional(map -> new Tls(pem(map.get("certificate")), pem(map.get("key"))));
    boolean plainAllowed = console.get("plain_http").bool(false);
    if (!InetAddresses.isInetAddress(address)) {
      bind.fault("is not an IP address", "Use 127.0.0.1, or 0.0.0.0 for every network");
    } else if (!InetAddresses.forString(address).isLoopbackAddress()
        && tls.isEmpty()
        && !plainAllowed) {
      bind.fault(
          "would send passwords and patients' names over the network unencrypted",
          "Add 'tls: {certificate: FILE, key: FILE}', or 'plain_http: true' behind a TLS proxy");
    }
    return new ConsoleConfig(
        address,
        console.get("port").integer(0, 65_535, DEFAULT_PORT),
        console.get("hosts").list(MAX_HOSTS, YamlNode::text),
        tls);
  }

  private static Path pem(YamlNode node) {
    Path file = node.file();
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      node.fault("names no readable file", "Check the path and the permissions of " + file);
    }
    return file;
  }
}
