package org.inbed.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.station.StationRig.eventually;

import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.inbed.event.AlarmKind;
import org.inbed.input.YamlNode;
import org.inbed.integration.Mosquitto.Received;
import org.inbed.station.Rig;
import org.inbed.store.Admission;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MqttTest {
  private static final String OPEN = "allow_anonymous true";

  @TempDir Path folder;
  Mosquitto broker;
  Rig rig;
  Integrations feed;

  @BeforeEach
  void start() throws IOException {
    broker = new Mosquitto(folder);
    rig = new Rig(folder.resolve("ward.db"));
  }

  @AfterEach
  void stop() throws Exception {
    for (AutoCloseable each : new AutoCloseable[] {feed, rig, broker}) {
      if (each != null) {
        each.close();
      }
    }
  }

  @Test
  void aLateSubscriberGetsTheWardsStateAndNobodyGetsAName() throws Exception {
    broker.start(OPEN);
    List<Received> live = broker.watch();
    startFeed(Loopback.endpoint(broker.port));
    rig.station.admissions().admit(new Admission("QZX", "Quaxley", 2, 42), "Ada");
    rig.end(rig.hear(42, AlarmKind.RISING), "Mrs Quaxley is in theatre");
    long id = rig.hear(42, AlarmKind.FALL);
    eventually(() -> assertThat(on(live, "events")).hasSize(3));
    eventually(() -> assertThat(on(live, "alarms")).last().asString().contains("fall"));
    assertThat(live.toString()).doesNotContain("Quaxley", "QZX", "Ada", "heart");

    List<Received> late = broker.watch();
    eventually(() -> assertThat(late).hasSize(3).allMatch(Received::retained));
    assertThat(on(late, "status")).containsExactly("online");
    var alarms = new JsonObject(on(late, "alarms").get(0));
    assertThat(alarms.getString("ward")).isEqualTo("w3");
    assertThat(alarms.getJsonArray("alarms").getJsonObject(0).getMap())
        .containsEntry("id", (int) id)
        .containsEntry("priority", "high")
        .containsEntry("room", "A|B & C")
        .containsEntry("bed", "2");

    feed.close();
    eventually(() -> assertThat(on(late, "status")).containsExactly("online", "offline"));
  }

  @Test
  void theBrokerPublishesTheWillOfABaseThatVanishes() throws Exception {
    broker.start(OPEN);
    List<Received> live = broker.watch();
    Vertx vertx = Vertx.vertx();
    new MqttFeed(rig.station, "w3", config(Loopback.endpoint(broker.port)), vertx).catchUp();
    vertx.close();
    eventually(() -> assertThat(on(live, "status")).containsExactly("online", "offline"));
    List<Received> late = broker.watch();
    eventually(() -> assertThat(on(late, "status")).containsExactly("offline"));
  }

  @Test
  void aBrokerThatDiesIsReportedAndToldEverythingWhenItReturns() throws Exception {
    broker.start(OPEN);
    startFeed(Loopback.endpoint(broker.port));
    expectUp();
    broker.kill();
    rig.expectAlarm(AlarmKind.RECEIVER_DOWN, "MQTT broker");
    long id = rig.hear(42, AlarmKind.FALL);
    eventually(() -> assertThat(rig.receipts).contains(id));
    broker.start(OPEN);
    expectUp();
    List<Received> late = broker.watch();
    eventually(
        () ->
            assertThat(on(late, "alarms"))
                .last()
                .asString()
                .contains("fall")
                .doesNotContain("receiver_down"));
  }

  @Test
  void aBrokerThatNeverAnswersDelaysNoAlarm() throws Exception {
    try (ServerSocket mute = Loopback.listen()) {
      startFeed(Loopback.endpoint(mute.getLocalPort()) + "timeout: 1m");
      try (var waiting = mute.accept()) {
        long id = rig.hear(42, AlarmKind.FALL);
        eventually(() -> assertThat(rig.receipts).contains(id));
      }
    }
    rig.expectAlarm(AlarmKind.RECEIVER_DOWN, "MQTT broker");
  }

  @Test
  void signsInOverTlsOnlyToABrokerThatItTrusts() throws Exception {
    String cert = folder.resolve("cert.pem").toString();
    String key = folder.resolve("key.pem").toString();
    String users = folder.resolve("users").toString();
    run(
        "openssl",
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=broker",
        "-addext",
        "subjectAltName=IP:127.0.0.1",
        "-keyout",
        key,
        "-out",
        cert);
    run("mosquitto_passwd", "-b", "-c", users, "w3", "right");
    broker.start("certfile %s\nkeyfile %s\npassword_file %s".formatted(cert, key, users));
    Path password = Files.writeString(folder.resolve("password"), "wrong\n");
    String keys = Loopback.endpoint(broker.port) + "user: w3\npassword_file: " + password;

    startFeed(keys + "\ntls: true");
    rig.expectAlarm(AlarmKind.RECEIVER_DOWN, "certif");
    feed.close();
    Integrations.start(rig.station, "w3", Optional.empty(), Optional.empty()).close();
    eventually(() -> assertThat(rig.open(AlarmKind.RECEIVER_DOWN)).isEmpty());

    startFeed(keys + "\ntimeout: 20s\ntls: {ca: " + cert + "}");
    rig.expectAlarm(AlarmKind.RECEIVER_DOWN, "NOT_AUTHORIZED");
    Files.writeString(password, "right\r\n");
    expectUp();
  }

  private static void run(String program, String... arguments) throws Exception {
    var builder = new ProcessBuilder(Needs.program(program).toString());
    builder.command().addAll(List.of(arguments));
    assertThat(builder.redirectError(ProcessBuilder.Redirect.DISCARD).start().waitFor()).isZero();
  }

  private static MqttConfig config(String keys) {
    return YamlNode.parse("mqtt", keys, MqttConfig::read);
  }

  private void startFeed(String keys) {
    feed = Integrations.start(rig.station, "w3", Optional.of(config(keys)), Optional.empty());
  }

  private void expectUp() {
    eventually(() -> assertThat(feed.receiversUp()).containsEntry("mqtt", true));
    eventually(() -> assertThat(rig.open(AlarmKind.RECEIVER_DOWN)).isEmpty());
  }

  private static List<String> on(List<Received> all, String topic) {
    return all.stream()
        .filter(message -> message.topic().equals("inbed/w3/" + topic))
        .map(Received::payload)
        .toList();
  }
}
