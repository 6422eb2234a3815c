package org.inbed.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What a test needs from outside the project. If missing, the test skips; in CI it fails. */
public final class Needs {
  private Needs() {}

  /** The checkout's top folder. */
  public static Path root() {
    return Path.of(System.getProperty("inbed.root", "..")).toAbsolutePath().normalize();
  }

  /** A file in the {@code shared} folder beside the checkout. */
  public static Path shared(String name) {
    Path file = root().resolveSibling("shared").resolve(name);
    return Files.exists(file) ? file : missing("../shared/" + name);
  }

  /** A program on the PATH, or in /usr/sbin. */
  public static Path program(String name) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing("the program " + name));
  }

  private static Path missing(String what) {
    String reason = "needs " + what;
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
