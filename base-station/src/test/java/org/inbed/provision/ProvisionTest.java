package org.inbed.provision;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.inbed.keys.DeviceKeysFile;
import org.inbed.root.WardKeys;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProvisionTest {
  @TempDir Path folder;
  Path ward;
  Path site;

  @BeforeEach
  void provisionTheTrialWard() throws IOException {
    ward = Files.copy(Needs.root().resolve("config/wards/trial.yaml"), folder.resolve("w.yaml"));
    site = folder.resolve("site");
    assertThat(provision().status()).isZero();
  }

  @Test
  void aSecondRunChangesNoByte() throws IOException {
    provision("--virtual", "--rcp=2", "--ptys=" + folder);
    Map<String, String> before = files();

    assertThat(provision().out()).contains("Nothing changed");

    assertThat(files()).isEqualTo(before);
  }

  @Test
  void everyConfigPassesItsCheckAndSoDoTheSamples() throws IOException {
    for (String name : List.of("relay-3", "nurse-201", "wearable-101")) {
      Path config = site.resolve(name + "/node.yaml");
      Path sample = Needs.root().resolve("config/samples/" + name.replaceAll("-.*", ".yaml"));
      for (Path file : List.of(config, Files.copy(sample, config.resolveSibling("sample.yaml")))) {
        Cli check = Cli.run("node", file, "--check");
        assertThat(check.out())
            .as(check.err())
            .contains("valid config for " + name.replace('-', ' '));
      }
    }
  }

  @Test
  void secretsAreTheOwnersAloneAndNowhereElse() throws IOException {
    Files.setPosixFilePermissions(
        site.resolve("relay-1/keys.yaml"), PosixFilePermissions.fromString("rw-r--r--"));

    Cli run = provision("--json");

    String meshKey = master().meshKeys().get(1).hex();
    String wearableKey = master().deviceKeys().get(101).hex();
    assertThat(run.out()).doesNotContain(meshKey);
    assertThat(holding(wearableKey)).containsExactly("base/keys.yaml", "wearable-101/keys.yaml");
    assertThat(holding(meshKey)).hasSize(6).doesNotContain("wearable-101/keys.yaml");
    for (String name : Stream.concat(holding(meshKey), holding(wearableKey)).toList()) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(site.resolve(name))))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void aNewRelayChangesOnlyItsOwnFolderAndTheBaseStations() throws IOException {
    WardKeys before = master();
    editWard("relays:\n", "relays:\n  - {id: 5, at: [20, 0]}\n");

    Cli run = provision("--json");

    assertThat(run.json().get("written").valueStream().map(name -> name.asText()))
        .containsExactly(
            "base/keys.yaml", "base/ward.yaml", "relay-5/keys.yaml", "relay-5/node.yaml");
    assertThat(master().without(5)).isEqualTo(before);
  }

  @Test
  void anEditedConfigIsKeptAndGetsAProposalOnlyWhenTheWardChanges() throws IOException {
    Path config = site.resolve("relay-1/node.yaml");
    Files.writeString(config, "log_level: debug\n", StandardOpenOption.APPEND);
    assertThat(provision().out()).contains("Nothing changed");
    editWard("radio:\n", "radio:\n  channel: 15\n");

    Cli run = provision();

    assertThat(run.status()).isOne();
    assertThat(run.out()).contains("node.yaml.new");
    assertThat(config).content().contains("log_level: debug");
    assertThat(holding("channel: 15")).contains("relay-1/node.yaml.new", "relay-2/node.yaml");
  }

  @Test
  void aRevokedDeviceStaysOutUntilItIsReinstatedWithAnotherKey() throws IOException {
    WardKeys before = master();

    provision("--revoke=2");
    provision("--revoke=2");
    provision();

    assertThat(master().deviceKeys()).isEqualTo(before.without(2).deviceKeys());
    assertThat(master().meshKeys()).containsOnlyKeys(1, 2);
    assertThat(site.resolve("relay-2/keys.yaml")).doesNotExist();

    provision("--reinstate=2");

    assertThat(DeviceKeysFile.read(site.resolve("relay-2/keys.yaml")).deviceKey())
        .isEqualTo(master().deviceKeys().get(2))
        .isNotEqualTo(before.deviceKeys().get(2));
  }

  @Test
  void rotatingKeepsTheOldKeyForStragglersAndTouchesNoConfig() {
    WardKeys before = master();

    Cli run = provision("--rotate", "--json");

    assertThat(master().meshKeys()).hasSize(2).containsAllEntriesOf(before.meshKeys());
    assertThat(master().deviceKeys()).isEqualTo(before.deviceKeys());
    assertThat(run.json().get("written")).allMatch(name -> name.asText().endsWith("keys.yaml"));
  }

  @Test
  void aDeviceThatLeftTheWardFileIsPointedOut() throws IOException {
    editWard("  - {id: 4, at: [26, -1]}\n", "");

    assertThat(provision().out()).contains("still holding keys: [4]");
    assertThat(provision("--revoke=4").out()).doesNotContain("still holding");
  }

  @Test
  void onTheVirtualAirAWearablePlaysItsRecording() throws IOException {
    editWard("{id: 101,", "{id: 101, recording: night.csv,");

    provision("--virtual");

    assertThat(holding(folder.resolve("night.csv").toString()))
        .containsExactly("wearable-101/node.yaml");
  }

  @Test
  void mistakesChangeNothing() throws IOException {
    Map<String, String> before = files();

    assertThat(provision("--revoke=1,77").err()).contains("--revoke 77");
    assertThat(provision("--xbee=1", "--rcp=1").err()).contains("both");
    assertThat(files()).isEqualTo(before);

    Files.delete(site.resolve("base/keys.yaml"));
    before.remove("base/keys.yaml");
    assertThat(provision().err()).contains("keys are missing");
    assertThat(files()).isEqualTo(before);
  }

  private Cli provision(Object... options) {
    return Cli.run(
        Stream.concat(Stream.of("provision", ward, "-o", site), Stream.of(options)).toArray());
  }

  private void editWard(String from, String to) throws IOException {
    Files.writeString(ward, Files.readString(ward).replace(from, to));
  }

  private WardKeys master() {
    return KeysFile.read(site.resolve("base/keys.yaml")).keys();
  }

  private Stream<String> holding(String text) throws IOException {
    return files().entrySet().stream()
        .filter(file -> file.getValue().contains(text))
        .map(Map.Entry::getKey);
  }

  private Map<String, String> files() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(site)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(site.relativize(file).toString(), Files.readString(file));
      }
    }
    return files;
  }
}
