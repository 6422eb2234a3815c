package org.inbed.integration;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Context;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import java.io.IOException;
import org.inbed.input.TextFile;
import org.slf4j.LoggerFactory;

/** One session with the broker. Each call blocks until the broker has acknowledged it. */
final class MqttConnection {
  /** The broker publishes the will after one and a half times this much silence. */
  private static final int KEEP_ALIVE_SECONDS = 10;

  private static final int MAX_PASSWORD_BYTES = 4096;

  static {
    // The client prints a stack trace at every attempt; the courier says it once an outage.
    if (LoggerFactory.getLogger("io.vertx.mqtt") instanceof Logger client) {
      client.setLevel(Level.OFF);
    }
  }

  private final MqttClient client;
  private final Context context;
  private final Endpoint broker;
  private volatile Promise<Void> acknowledged = Promise.promise();
  private volatile boolean lost;

  MqttConnection(Vertx vertx, MqttConfig config, String clientId, String willTopic, String will) {
    broker = config.broker();
    MqttClientOptions options =
        broker
            .configure(new MqttClientOptions())
            .setClientId(clientId)
            .setKeepAliveInterval(KEEP_ALIVE_SECONDS)
            .setWillTopic(willTopic)
            .setWillMessageBytes(Buffer.buffer(will))
            .setWillQoS(MqttQoS.AT_LEAST_ONCE.value())
            .setWillRetain(true);
    config.user().ifPresent(options::setUsername);
    // Read at each connection, so that a new password needs no restart.
    config
        .passwordFile()
        .flatMap(file -> TextFile.read(file, MAX_PASSWORD_BYTES).lines().findFirst())
        .ifPresent(options::setPassword);
    context = vertx.getOrCreateContext();
    client = MqttClient.create(vertx, options);
    client.publishCompletionHandler(id -> acknowledged.tryComplete());
    client.closeHandler(
        closed -> {
          lost = true;
          acknowledged.tryFail("it closed the connection");
        });
  }

  void connect() throws IOException, InterruptedException {
    Receiver.await(client.connect(broker.port(), broker.host()), broker.timeout());
  }

  boolean lost() {
    return lost;
  }

  void publish(String topic, String payload, boolean retain)
      throws IOException, InterruptedException {
    Promise<Void> answer = Promise.promise();
    acknowledged = answer;
    context.runOnContext(
        now ->
            client
                .publish(topic, Buffer.buffer(payload), MqttQoS.AT_LEAST_ONCE, false, retain)
                .onFailure(answer::tryFail));
    Receiver.await(answer.future(), broker.timeout());
  }

  /** A broker that is told of the leaving drops the will. */
  void close() {
    client.disconnect();
  }
}
