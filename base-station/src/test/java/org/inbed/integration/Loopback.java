package org.inbed.integration;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

final class Loopback {
  private Loopback() {}

  static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = listen()) {
      return socket.getLocalPort();
    }
  }

  /** The keys of an endpoint that is reported soon after it fails. */
  static String endpoint(int port) {
    return "host: 127.0.0.1\nport: " + port + "\nalarm_after: 100ms\n";
  }
}
