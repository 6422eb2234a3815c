package org.inbed.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.inbed.cli.Main;
import org.inbed.daemon.node.StateFormat;
import org.inbed.event.NodeSetting;
import org.inbed.keys.DeviceKeysFile;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.ward.WardFile;
import org.inbed.wire.proto.NodeState;
import org.inbed.wire.proto.SetValue;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Upgrades a ward that a past release ran. The fixtures' README says what is in them. */
class ReleaseFilesTest {
  private static final Path RELEASES =
      Needs.root().resolve("simulator/src/test/resources/releases");
  private static final List<String> NODES = List.of("relay-1", "nurse-201", "wearable-101");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .build();

  @TempDir Path site;

  static List<Path> releases() throws IOException {
    return MoreFiles.listFiles(RELEASES).stream().filter(Files::isDirectory).sorted().toList();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void configsAndKeysPassTheirChecks(Path release) throws IOException {
    copy(release);
    for (String node : NODES) {
      succeeds("node", site.resolve(node).resolve("node.yaml"), "--check");
      succeeds("node", site.resolve(node).resolve("long.yaml"), "--check");
    }
    succeeds("base", site.resolve("base/base.yaml"), "--check");
    succeeds("base", site.resolve("base/long.yaml"), "--check");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void provisioningAgainKeepsEveryKey(Path release) throws IOException {
    copy(release);
    succeeds("provision", site.resolve("ward.yaml"), "-o", site);
    for (String node : NODES) {
      assertThat(DeviceKeysFile.read(site.resolve(node).resolve("keys.yaml")))
          .isEqualTo(DeviceKeysFile.read(release.resolve(node).resolve("keys.yaml")));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void aRelayKeepsWhatWasSetOverTheMesh(Path release) throws IOException {
    var format =
        new StateFormat(1, DeviceKeysFile.read(release.resolve("relay-1/keys.yaml")).deviceKey());
    NodeState state = NodeState.parseFrom(format.read(release.resolve("relay-1/node.state")));
    assertThat(state.getSettingsList())
        .contains(
            SetValue.newBuilder().setKey(NodeSetting.TX_POWER_DBM.key()).setValue(-2).build());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theWardGoesOnWhereItStopped(Path release) throws Exception {
    copy(release);
    var setup = new AirSetup(0, site, Map.of());
    try (VirtualAir air = VirtualAir.start(WardFile.read(site.resolve("ward.yaml")), setup);
        Jvm base = start("base", "base/base.yaml", air)) {
      String url = consoleOf(base);
      String token = JSON.readTree(site.resolve("token.json").toFile()).path("token").asText();
      JsonNode open = send(request(url, "alarms").header("Authorization", "Bearer " + token));
      assertThat(open.findValuesAsText("kind")).contains("rising").doesNotContain("fall");

      var signIn = Map.of("name", "admin", "password", "correct horse battery");
      var body = HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(signIn));
      send(request(url, "session").header("Content-Type", "application/json").POST(body));
      assertThat(get(url, "patients").at("/patients/0/abbreviation").asText()).isEqualTo("ÄB");
      assertThat(get(url, "policy").path("heart_rate_low_bpm").asInt()).isEqualTo(38);
      assertThat(get(url, "log").findValuesAsText("place")).contains("0101, bed 1");

      try (Jvm wearable = start("node", "wearable-101/node.yaml", air)) {
        Awaitility.await()
            .atMost(PATIENCE)
            .pollInterval(Duration.ofMillis(500))
            .untilAsserted(
                () ->
                    assertThat(get(url, "alarms").findValuesAsText("kind"))
                        .as(
                            "the fall that the wearable kept; it says %s",
                            Files.readString(wearable.log()))
                        .contains("fall"));
      }
    }
  }

  private void copy(Path release) throws IOException {
    try (Stream<Path> files = Files.walk(release)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = site.resolve(release.relativize(file));
        MoreFiles.createParentDirectories(copy);
        Files.copy(file, copy);
      }
    }
  }

  private static void succeeds(Object... command) {
    Cli run = Cli.run(command);
    assertThat(run.status()).as(run.err() + run.out()).isZero();
  }

  private Jvm start(String command, String name, VirtualAir air) throws IOException {
    Path config = site.resolve(name);
    Files.writeString(
        config,
        Files.readString(config)
            .replaceFirst("air_port: \\d+", "air_port: " + air.udpPort())
            .replace(" port: 8080", " port: 0"));
    return Jvm.start(site, List.of(), Main.class.getName(), command, config);
  }

  private static String consoleOf(Jvm base) throws IOException {
    String said = base.awaitOutput("http://");
    var url = Pattern.compile("http://127\\.0\\.0\\.1:\\d+").matcher(said);
    assertThat(url.find()).as(said).isTrue();
    return url.group();
  }

  private JsonNode get(String url, String path) throws Exception {
    return send(request(url, path));
  }

  private static HttpRequest.Builder request(String url, String path) {
    return HttpRequest.newBuilder(URI.create(url + "/api/v1/" + path)).timeout(PATIENCE);
  }

  private JsonNode send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> reply = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
    return JSON.readTree(reply.body());
  }
}
