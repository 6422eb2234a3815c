package org.inbed.provision;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.driver.udp.AirPacket;
import org.inbed.event.Role;
import org.inbed.input.BadInput;
import org.inbed.input.TextFile;
import org.inbed.input.YamlNode;
import org.inbed.keys.DeviceKeysFile;
import org.inbed.node.NodeConfig;
import org.inbed.root.RootConfig;
import org.inbed.root.WardKeys;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed provision}. */
@AutoService(Subcommand.class)
@Command(
    name = "provision",
    description = {
      "Writes keys and a config for the base station and for each device of a ward.",
      "Run again, it adds new devices and keeps existing keys, your edits and the radio options."
    },
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  inbed provision ward.yaml -o site",
      "  inbed provision ward.yaml -o site --revoke 1007",
      "  inbed provision config/wards/trial.yaml -o trial --virtual"
    })
public final class ProvisionCommand implements Subcommand {
  private static final String MASTER = "base/keys.yaml";

  @Parameters(paramLabel = "WARD", description = "The ward file.")
  private Path wardFile;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "Gets a folder for each device.")
  private Path folder;

  @Option(
      names = "--revoke",
      split = ",",
      paramLabel = "ID",
      description = "Shut a lost or stolen device out. This also rotates the mesh key.")
  private Set<Integer> revoke = new TreeSet<>();

  @Option(
      names = "--reinstate",
      split = ",",
      paramLabel = "ID",
      description = "Give a revoked ID new keys.")
  private Set<Integer> reinstate = new TreeSet<>();

  @Option(names = "--rotate", description = "Make a new mesh key.")
  private boolean rotate;

  @Option(
      names = "--virtual",
      negatable = true,
      description = "Write configs for 'inbed air' on this machine, or again for real radios.")
  private @Nullable Boolean virtual;

  @Option(
      names = "--air-port",
      paramLabel = "N",
      description = "The virtual air's UDP port (default " + AirPacket.DEFAULT_PORT + ").")
  private @Nullable Integer airPort;

  @Option(
      names = "--xbee",
      split = ",",
      paramLabel = "ID",
      description = "Devices with an XBee; the base station is 0.")
  private Set<Integer> xbee = new TreeSet<>();

  @Option(
      names = "--rcp",
      split = ",",
      paramLabel = "ID",
      description = "Devices with an OpenThread RCP.")
  private Set<Integer> rcp = new TreeSet<>();

  @Option(
      names = "--ptys",
      paramLabel = "DIR",
      description = "The folder of the emulated dongles: what 'inbed air' gets as --dir.")
  private @Nullable Path ptys;

  @Mixin private Output output;

  record Result(
      int devices,
      int keyEpoch,
      boolean rotated,
      List<Integer> added,
      List<Integer> revoked,
      List<Integer> notInWard,
      List<String> written,
      List<String> toMerge) {}

  @Override
  public Integer call() throws IOException {
    String wardText = TextFile.read(wardFile, YamlNode.MAX_BYTES);
    Ward ward = WardFile.parse(wardFile.toString(), wardText);
    SortedMap<Integer, Role> devices = RootConfig.devicesOf(ward);
    var out = new OutputFolder(folder);
    Target target = target(out.lastTarget(), devices.keySet());
    var changes = new KeyChanges(revoke, reinstate, rotate);
    var random = new SecureRandom();
    KeysFile before = existingKeys(out, changes, random);
    KeysFile after = changes.applyTo(before, devices, random);

    // First, so that no device ever holds a key that the master copy lacks.
    out.secret(MASTER, after.toYaml());
    var configs = new Configs(ward, target);
    out.config("base/ward.yaml", wardText);
    out.config("base/base.yaml", configs.base());
    RootConfig root = RootConfig.of(ward, after.keys());
    for (Map.Entry<Integer, Role> device : root.devices().entrySet()) {
      Role role = device.getValue();
      NodeConfig config = root.nodeConfig(device.getKey());
      String name = nameOf(role, config.id());
      out.secret(name + "/keys.yaml", DeviceKeysFile.of(config, role == Role.WEARABLE).toYaml());
      out.config(name + "/node.yaml", configs.node(role, config));
    }
    for (int device : after.revoked()) {
      for (Role role : List.of(Role.RELAY, Role.NURSE, Role.WEARABLE)) {
        out.withdraw(nameOf(role, device) + "/keys.yaml", nameOf(role, device) + "/node.yaml");
      }
    }
    out.finish(target);

    Set<Integer> keyed = after.keys().deviceKeys().keySet();
    int epoch = after.keys().meshKeys().lastKey();
    var result =
        new Result(
            root.devices().size(),
            epoch,
            epoch != before.keys().meshKeys().lastKey(),
            keyed.stream().filter(id -> !before.keys().deviceKeys().containsKey(id)).toList(),
            List.copyOf(after.revoked()),
            keyed.stream().filter(id -> !devices.containsKey(id)).toList(),
            out.written(),
            out.toMerge());
    output.print(result, text -> summarise(result, target, text));
    return result.toMerge().isEmpty() ? DONE : CHECK_FAILED;
  }

  private static String nameOf(Role role, int device) {
    return Configs.word(role) + "-" + device;
  }

  private KeysFile existingKeys(OutputFolder out, KeyChanges changes, SecureRandom random)
      throws IOException {
    Path master = folder.resolve(MASTER);
    if (Files.exists(master)) {
      return KeysFile.read(master);
    }
    if (out.wasProvisioned() || holdsDeviceKeys()) {
      throw BadInput.in(
          master,
          "the ward's keys are missing, and new ones would shut out every installed device",
          "Copy the file back from the base station, or start afresh in an empty folder");
    }
    if (changes.any()) {
      throw BadInput.in(
          folder, "there are no keys here to change", "Name the folder that you provisioned into");
    }
    return new KeysFile(WardKeys.generate(Map.of(), random), new TreeSet<>());
  }

  private boolean holdsDeviceKeys() throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children
          .filter(child -> child.toFile().getName().matches("(relay|nurse|wearable)-\\d+"))
          .anyMatch(child -> Files.exists(child.resolve("keys.yaml")));
    }
  }

  private Target target(Target last, Set<Integer> devices) {
    if (virtual == null && airPort == null && ptys == null && xbee.isEmpty() && rcp.isEmpty()) {
      return last;
    }
    boolean onAir = virtual == null ? last.virtual() || airPort != null || ptys != null : virtual;
    int port = airPort == null ? last.airPort().orElse(AirPacket.DEFAULT_PORT) : airPort;
    if (port < 1 || port > 65_535) {
      throw BadInput.in("--air-port " + port, "that is no port", "Use 1 to 65535");
    }
    List<Integer> dongles = new ArrayList<>(xbee);
    dongles.addAll(rcp);
    for (int id : dongles) {
      if (id != Ward.BASE_ID && !devices.contains(id)) {
        throw BadInput.in("ID " + id, "it is not in the ward file", "Check --xbee and --rcp");
      }
      if (xbee.contains(id) && rcp.contains(id)) {
        throw BadInput.in("ID " + id, "it is under both --xbee and --rcp", "Choose one");
      }
    }
    if (onAir && !dongles.isEmpty() && ptys == null) {
      throw BadInput.in(
          "--ptys", "emulated dongles need a folder", "Name the --dir of 'inbed air'");
    }
    return new Target(
        onAir ? Optional.of(port) : Optional.empty(),
        new TreeSet<>(xbee),
        new TreeSet<>(rcp),
        Optional.ofNullable(onAir ? ptys : null).map(path -> path.toAbsolutePath().normalize()));
  }

  private void summarise(Result result, Target target, PrintWriter out) {
    out.printf(
        "%s: the base station and %d devices (%d new), mesh key %d. %s%n",
        folder,
        result.devices(),
        result.added().size(),
        result.keyEpoch(),
        result.written().isEmpty()
            ? "Nothing changed."
            : "Files written: " + result.written().size() + ".");
    if (!result.revoked().isEmpty()) {
      out.printf("Revoked: %s.%n", result.revoked());
    }
    if (target.virtual()) {
      if (result.rotated() || !result.added().isEmpty()) {
        out.println("Start the base station, or restart it, so that it reads its keys.");
      }
    } else if (result.rotated()) {
      out.printf(
          "Copy %s to the base station and restart it. It sends the new key to the other devices.%n",
          folder.resolve(MASTER));
    }
    if (!target.virtual() && !result.added().isEmpty()) {
      out.println(
          "Copy each new folder's files, and those in 'base', to /etc/inbed on its device,"
              + " and restart the base station.");
    }
    if (!result.notInWard().isEmpty()) {
      out.printf(
          "No longer in the ward file, but still holding keys: %s. Shut them out with --revoke.%n",
          result.notInWard());
    }
    for (String name : result.toMerge()) {
      out.printf(
          "%1$s has your edits, so the changes are in %1$s.new. Merge them, then delete that file.%n",
          folder.resolve(name));
    }
  }
}
