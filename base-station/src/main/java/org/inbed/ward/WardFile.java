package org.inbed.ward;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.inbed.input.AtomicFile;
import org.inbed.input.YamlNode;

/** Reads and writes ward files. Reading throws a {@link BadInput} that lists every fault. */
public final class WardFile {
  public static final int VERSION = 1;
  public static final int MAX_WALLS = 50_000;
  public static final int MAX_ROOMS = 5_000;
  public static final int MAX_OUTLINE_POINTS = 20_000;
  public static final int MAX_DEVICES_OF_A_KIND = 10_000;
  public static final int MAX_STEPS = 50_000;

  private WardFile() {}

  public static Ward read(Path file) {
    return YamlNode.read(file, WardReader::read);
  }

  /** Reads text that messages will call {@code name}. */
  public static Ward parse(String name, String yaml) {
    return YamlNode.parse(name, yaml, WardReader::read);
  }

  /** Reads a ward that is packed with the program, found as {@code owner.getResource} would. */
  public static Ward readResource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return parse(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces the file in one step. Equal wards give equal bytes, and read back equal. */
  public static void write(Ward ward, Path file) {
    Path folder = file.toAbsolutePath().resolveSibling(".").normalize();
    AtomicFile.write(file, new WardWriter(ward, folder).yaml());
  }

  /** The file's text, with the files that it names given relative to the working folder. */
  public static String toYaml(Ward ward) {
    return new WardWriter(ward, Path.of("").toAbsolutePath()).yaml();
  }
}
