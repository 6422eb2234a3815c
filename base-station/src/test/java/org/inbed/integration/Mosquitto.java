package org.inbed.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.station.StationRig.eventually;

import io.vertx.core.Vertx;
import io.vertx.mqtt.MqttClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.inbed.testing.Needs;

/** A real broker on loopback: {@link #port} for the base station, and an open one for watching. */
final class Mosquitto implements AutoCloseable {
  record Received(String topic, String payload, boolean retained) {}

  final int port = Loopback.freePort();
  private final int watchPort = Loopback.freePort();
  private final Path program = Needs.program("mosquitto");
  private final Vertx vertx = Vertx.vertx();
  private final Path folder;
  private Process process;

  Mosquitto(Path folder) throws IOException {
    this.folder = folder;
  }

  void start(String listenerOptions) throws IOException {
    String config =
        """
        user %s
        per_listener_settings true
        listener %d 127.0.0.1
        allow_anonymous true
        listener %d 127.0.0.1
        %s
        """
            .formatted(System.getProperty("user.name"), watchPort, port, listenerOptions);
    Path file = Files.writeString(folder.resolve("mosquitto.conf"), config);
    Path log = folder.resolve("mosquitto.log");
    process =
        new ProcessBuilder(program.toString(), "-c", file.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    eventually(() -> assertThat(Files.readString(log)).contains(" running"));
  }

  /** All that a subscriber who joins now gets. */
  List<Received> watch() {
    List<Received> all = new CopyOnWriteArrayList<>();
    MqttClient client = MqttClient.create(vertx);
    client.publishHandler(
        m -> all.add(new Received(m.topicName(), "" + m.payload(), m.isRetain())));
    var subscribed = new CompletableFuture<Object>();
    client.subscribeCompletionHandler(subscribed::complete);
    client
        .connect(watchPort, "127.0.0.1")
        .compose(connected -> client.subscribe("#", 1))
        .onFailure(subscribed::completeExceptionally);
    subscribed.join();
    return all;
  }

  void kill() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() {
    kill();
    vertx.close();
  }
}
