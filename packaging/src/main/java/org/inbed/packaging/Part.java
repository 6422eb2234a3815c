package org.inbed.packaging;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A Debian package. Each depends on the one before it, and holds only what that one lacks. */
enum Part {
  RELAY("relay", "mesh-node", "inbed-node.service"),
  BASE("base", "base-station", "inbed-base.service"),
  TOOLS("tools", "simulator", null);

  /** Its folder in {@code lib}, which the launcher knows too. */
  final String folder;

  final @Nullable String unit;
  private final String module;

  Part(String folder, String module, @Nullable String unit) {
    this.folder = folder;
    this.module = module;
    this.unit = unit;
  }

  String packageName() {
    return "inbed-" + folder;
  }

  /** The first package that needs this jar. */
  static Part of(Path jar, Path checkout) {
    for (Part part : values()) {
      Path target = checkout.resolve(part.module).resolve("target");
      if (Files.exists(target.resolve(jar.getFileName()))
          || Files.exists(target.resolve("lib").resolve(jar.getFileName()))) {
        return part;
      }
    }
    throw new IllegalStateException("no module uses " + jar + ". Run mvn package at the top.");
  }
}
