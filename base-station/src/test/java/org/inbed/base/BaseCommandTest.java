package org.inbed.base;

import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inbed.station.StationRig.eventually;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.input.BadInput;
import org.inbed.station.StationRig;
import org.inbed.store.Disk;
import org.inbed.store.Store;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaseCommandTest {
  @TempDir Path folder;
  Path config;

  @BeforeEach
  void provision() throws IOException {
    Path ward = Files.writeString(folder.resolve("ward.yaml"), StationRig.WARD_YAML);
    assertThat(Cli.run("provision", ward, "-o", folder.resolve("out"), "--virtual").status())
        .isZero();
    config = folder.resolve("out/base/base.yaml");
  }

  @Test
  void aProvisionedConfigPassesTheCheckWhichCreatesNothing() throws IOException {
    Cli run = Cli.run("base", config, "--check", "--json");
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.json().get("ward").asText()).isEqualTo("test-ward");
    assertThat(run.json().get("devices").asInt()).isEqualTo(3);
    assertThat(Disk.files(config.getParent(), ".db")).isEmpty();
  }

  @Test
  void theCheckFindsADeviceWithoutAKeyAndADamagedDatabase() throws IOException {
    Files.writeString(
        config.resolveSibling("ward.yaml"), StationRig.WARD_YAML.replace("id: 43", "id: 44"));
    Path database = config.resolveSibling("inbed.db");
    Store.open(database).close();
    Disk.scribble(database, 3);
    Cli run = Cli.run("base", config, "--check");
    assertThat(run.out()).contains("Devices [44]", "damaged");
    assertThat(run.status()).isOne();
  }

  @Test
  void allFaultsOfAConfigAreReportedTogether() throws IOException {
    Files.writeString(
        config,
        """
        version: 2
        ward: ward.yaml
        keys: keys.yaml
        database: not-mounted/inbed.db
        label: a/b
        radio: {driver: udp}
        mqtt: {host: "tcp://broker", prefix: "#", password_file: nowhere}
        hl7: {host: calls, patient_name: true}
        """);
    Cli run = Cli.run("base", config, "--check");
    assertThat(run.err())
        .contains("newer", ":4", "does not exist", "not one word", "no host name", "no topic")
        .contains("cannot be read", "patient_names");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void theSampleIsValidWithAllItsSectionsSwitchedOn() throws IOException {
    String sample =
        Files.readString(Needs.root().resolve("config/samples/base.yaml"))
            .replace("/var/lib/inbed-base/", "")
            .replaceAll("(?m)^( *)# (mqtt:|hl7:|hosts:|tls:|  )", "$1$2");
    for (String name : "console.crt console.key hospital-ca.pem mqtt.password".split(" ", -1)) {
      Files.createFile(config.resolveSibling(name));
    }
    BaseConfig read = BaseConfig.read(Files.writeString(config, sample));
    assertThat(read.mqtt().orElseThrow().broker().tls()).isPresent();
    assertThat(read.hl7().orElseThrow().receivingApplication()).isEqualTo("CALLS");
  }

  @Test
  void withoutItsDongleItStillServesTheConsoleAndNamesTheCause() throws IOException {
    try (BaseDaemon daemon = BaseDaemon.start(setupWithConsoleAt(0), identity())) {
      assertThat(daemon.setupLink().orElseThrow()).startsWith(daemon.url());
      eventually(
          () -> assertThat(daemon.status().problems()).anyMatch(p -> p.contains("no-dongle")));
      assertThat(daemon.responsive()).isTrue();
    }
  }

  @Test
  void aTakenPortIsNamedAndLeavesTheDatabaseFree() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      BaseSetup setup = setupWithConsoleAt(taken.getLocalPort());
      assertThatThrownBy(() -> BaseDaemon.start(setup, identity()))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining("" + taken.getLocalPort());
      Store.open(setup.config().database()).close();
    }
  }

  private BaseSetup setupWithConsoleAt(int port) throws IOException {
    String text =
        """
        {version: 1, ward: ward.yaml, keys: keys.yaml, database: inbed.db,
         radio: {driver: xbee, port: '%s'}, console: {port: %d}}
        """;
    return BaseSetup.read(
        Files.writeString(config, text.formatted(folder.resolve("no-dongle"), port)));
  }
}
