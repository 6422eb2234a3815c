package org.inbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;

class HazardTableTest {
  @Test
  void everyTestThatItNamesExists() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("mesh-node", "base-station", "simulator")) {
      try (Stream<Path> files = Files.walk(Needs.root().resolve(module + "/src/test/java"))) {
        files.forEach(sources::add);
      }
    }
    String table = Files.readString(Needs.root().resolve("docs/hazards.md"));
    List<MatchResult> named =
        Pattern.compile("`(\\w+Test)\\.(\\w+)`").matcher(table).results().toList();
    assertThat(named).isNotEmpty();
    for (MatchResult test : named) {
      Path source =
          sources.stream()
              .filter(file -> file.endsWith(test.group(1) + ".java"))
              .findAny()
              .orElseThrow(() -> new AssertionError("no class for " + test.group()));
      assertThat(Files.readString(source).contains("void " + test.group(2) + "("))
          .as(test.group())
          .isTrue();
    }
  }
}
