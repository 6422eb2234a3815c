package org.inbed.daemon.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.inbed.daemon.node.Site.awaitProblem;
import static org.inbed.daemon.node.Site.fact;
import static org.inbed.daemon.node.Site.until;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.inbed.input.BadInput;
import org.inbed.live.AirSetup;
import org.inbed.live.VirtualAir;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class NodeDaemonTest {
  @TempDir Path folder;

  @Test
  void aMissingPortIsNamedByTheCheckAndByTheDaemon() {
    Site site = Site.withoutRadios(folder);

    assertThat(Cli.run("node", site.config("relay-1"), "--check").out())
        .contains("radio-1 does not exist");
    try (NodeDaemon relay = site.start("relay-1")) {
      awaitProblem(relay, "radio-1 does not exist");
      assertThat(relay.responsive()).isTrue();
    }
  }

  @Test
  void aWrongBaudRateIsNamed() throws IOException {
    Needs.program("socat");
    try (VirtualAir air = air(Map.of(2, AirSetup.Model.RCP));
        NodeDaemon relay =
            Site.of(folder, "--air-port=" + air.udpPort(), "--rcp=2", "--ptys=" + folder)
                .edit("relay-2", " baud: 115200", " baud: 57600")
                .start("relay-2")) {
      awaitProblem(relay, "wrong baud rate");
      assertThat(relay.status().problems().get(0)).contains("57600", "inbed probe");
    }
  }

  @Test
  void aWrongKeyIsNamed() throws IOException {
    try (VirtualAir air = air(Map.of());
        NodeDaemon ours =
            Site.of(folder.resolve("a"), "--air-port=" + air.udpPort()).start("relay-1");
        NodeDaemon theirs =
            Site.of(folder.resolve("b"), "--air-port=" + air.udpPort()).start("relay-2")) {
      awaitProblem(theirs, "wrong key");
      assertThat(ours.status().facts()).extractingByKey("routed").isEqualTo(false);
    }
  }

  @Test
  void allFaultsOfAConfigAndItsKeysAreReportedTogether() throws IOException {
    Site site =
        Site.withoutRadios(folder)
            .edit("relay-1", "channel: 20", "channel: 27")
            .edit("relay-1", "risk_area", "risk_aera");
    Path keys = folder.resolve("relay-1/keys.yaml");
    Files.writeString(keys, Files.readString(keys).replace("device_key: \"", "device_key: \"f"));

    Cli run = Cli.run("node", site.config("relay-1"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .hasLineCount(3)
        .contains("radio.channel", "'risk_area'", "keys.yaml:4")
        .doesNotContainPattern("[0-9a-f]{32}");
  }

  @Test
  void theWrongFileIsCalledWhatItIs() throws IOException {
    Site site = Site.withoutRadios(folder);
    Path keys = folder.resolve("relay-1/keys.yaml");
    Files.copy(folder.resolve("relay-2/keys.yaml"), keys, StandardCopyOption.REPLACE_EXISTING);

    Map.of(
            site.config("relay-1"),
            "keys of device 2",
            Site.WARD,
            "a ward file",
            keys,
            "a keys file",
            folder.resolve("base/base.yaml"),
            "inbed base")
        .forEach(
            (file, words) ->
                assertThat(Cli.run("node", file).err()).hasLineCount(1).contains(words));
  }

  @Test
  void anAlarmInCustodyIsOnDiskWithoutACleanStop() throws IOException {
    Site site = Site.withoutRadios(folder);
    Path state = folder.resolve("relay-1").resolve(StateFormat.FILE_NAME);
    byte[] whileRunning;
    try (NodeDaemon relay = site.start("relay-1")) {
      relay.inject(List.of("fall"));
      until(() -> fact(relay, "state_writes") > 0);
      whileRunning = Files.readAllBytes(state);
      assertThatThrownBy(() -> site.start("relay-1"))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining("another 'inbed node'");
    }
    Files.write(state, whileRunning);

    try (NodeDaemon relay = site.start("relay-1")) {
      assertThat(fact(relay, "alarms_kept")).isOne();
    }
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(state)))
        .isEqualTo("rw-------");
  }

  @Test
  void aDamagedStateIsSetAside() throws IOException {
    Site site = Site.withoutRadios(folder);
    Files.write(folder.resolve("relay-1").resolve(StateFormat.FILE_NAME), new byte[40]);

    try (NodeDaemon relay = site.start("relay-1")) {
      assertThat(relay.status().facts().get("state_note")).asString().contains("damaged");
    }
    assertThat(folder.resolve("relay-1/node.state.unusable")).hasSize(40);
  }

  @Test
  void withoutADiskItCarriesOnAndSavesOnceItCan() throws IOException {
    Path disk = Files.createFile(folder.resolve("disk"));
    Site site = Site.withoutRadios(folder).edit("relay-1", "state_dir: .", "state_dir: ../disk");

    try (NodeDaemon relay = site.start("relay-1")) {
      relay.inject(List.of("fall"));
      awaitProblem(relay, "would not survive a restart");

      Files.delete(disk);
      Files.createDirectory(disk);

      until(() -> !relay.status().problems().toString().contains("would not survive"));
      assertThat(disk.resolve(StateFormat.FILE_NAME)).exists();
    }
  }

  private VirtualAir air(Map<Integer, AirSetup.Model> dongles) throws IOException {
    return VirtualAir.start(WardFile.read(Site.WARD), new AirSetup(0, folder, dongles));
  }
}
