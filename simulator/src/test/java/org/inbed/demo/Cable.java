package org.inbed.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A loopback link to a port that can go dead without a word, as Wi-Fi does. */
final class Cable implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  volatile boolean dead;

  Cable(int port) throws IOException {
    threads.execute(() -> accept(port));
  }

  int port() {
    return server.getLocalPort();
  }

  private void accept(int port) {
    try {
      while (true) {
        Socket near = server.accept();
        var far = new Socket(InetAddress.getLoopbackAddress(), port);
        sockets.addAll(List.of(near, far));
        threads.execute(() -> carry(near, far));
        threads.execute(() -> carry(far, near));
      }
    } catch (IOException closed) {
      threads.shutdown();
    }
  }

  private void carry(Socket from, Socket to) {
    byte[] bytes = new byte[16_384];
    try (from;
        to) {
      boolean lost = false;
      for (int count; (count = from.getInputStream().read(bytes)) > 0; ) {
        lost |= dead;
        if (!lost) {
          to.getOutputStream().write(bytes, 0, count);
        }
      }
    } catch (IOException closed) {
      sockets.remove(from);
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
