package org.inbed.provision;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.input.AtomicFile;
import org.inbed.input.YamlNode;
import org.inbed.keys.KeyFields;

/**
 * The folder that provisioning fills. It remembers a digest of each config as it was written, so
 * that it can tell a user's edit from a config that is merely out of date.
 */
final class OutputFolder {
  private static final String RECORD = ".provisioned";
  private static final String PROPOSAL = ".new";

  private final Path root;
  private final Map<String, String> digests = new TreeMap<>();
  private final List<String> written = new ArrayList<>();
  private final List<String> toMerge = new ArrayList<>();
  private final Target lastTarget;

  OutputFolder(Path root) {
    this.root = root;
    Path record = root.resolve(RECORD);
    lastTarget = Files.exists(record) ? YamlNode.read(record, this::recall) : Target.HARDWARE;
  }

  private Target recall(YamlNode record) {
    KeyFields.checkVersion(record, 1);
    record.get("configs").entries().forEach((name, digest) -> digests.put(name, digest.text()));
    return Target.read(record.get("radios"));
  }

  Target lastTarget() {
    return lastTarget;
  }

  boolean wasProvisioned() {
    return !digests.isEmpty();
  }

  List<String> written() {
    return List.copyOf(written);
  }

  /** Edited configs beside which a newer proposal waits. */
  List<String> toMerge() {
    return List.copyOf(toMerge);
  }

  void secret(String name, String text) throws IOException {
    Path file = root.resolve(name);
    if (!holds(file, text)) {
      Files.createDirectories(file.resolveSibling(""));
      AtomicFile.writePrivate(file, text.getBytes(UTF_8));
      written.add(name);
    } else if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
  }

  void config(String name, String text) throws IOException {
    Path file = root.resolve(name);
    Path proposal = root.resolve(name + PROPOSAL);
    String digest = digest(text.getBytes(UTF_8));
    if (holds(file, text)) {
      Files.deleteIfExists(proposal);
    } else if (!Files.exists(file) || isUnedited(name)) {
      write(name, text);
      Files.deleteIfExists(proposal);
    } else if (!digest.equals(digests.get(name))) {
      write(name + PROPOSAL, text);
    }
    digests.put(name, digest);
    if (Files.exists(proposal)) {
      toMerge.add(name);
    }
  }

  /** Takes away a revoked device's keys, and its config unless that was edited. */
  void withdraw(String keys, String config) throws IOException {
    Files.deleteIfExists(root.resolve(keys));
    if (Files.exists(root.resolve(config)) && isUnedited(config)) {
      Files.delete(root.resolve(config));
      digests.remove(config);
    }
  }

  void finish(Target target) throws IOException {
    var text = new StringBuilder("# Lets 'inbed provision' recognise the configs you edited.\n");
    text.append("version: 1\nradios: " + target.toYaml() + "\nconfigs:\n");
    digests.forEach((name, digest) -> text.append("  " + name + ": \"" + digest + "\"\n"));
    if (!holds(root.resolve(RECORD), text.toString())) {
      AtomicFile.write(root.resolve(RECORD), text.toString());
    }
  }

  private boolean isUnedited(String name) throws IOException {
    return digest(Files.readAllBytes(root.resolve(name))).equals(digests.get(name));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).resolveSibling(""));
    AtomicFile.write(root.resolve(name), text);
    written.add(name);
  }

  private static boolean holds(Path file, String text) throws IOException {
    return Files.exists(file) && Arrays.equals(Files.readAllBytes(file), text.getBytes(UTF_8));
  }

  private static String digest(byte[] content) {
    return Hashing.sha256().hashBytes(content).toString();
  }
}
