package org.inbed.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks what {@code mvn package} built, and runs it there. Nothing is installed. */
class PackagesTest {
  private static final String VERSION = System.getProperty("inbed.version");
  private static final Path BUILT = Needs.root().resolve("packaging/target");

  @TempDir Path folder;

  private Path unpack(Part... parts) throws Exception {
    for (Part part : parts) {
      Run.in(folder, Needs.program("dpkg-deb"), "-x", deb(part), folder).succeeded();
    }
    return folder.resolve("usr/bin/inbed");
  }

  private static Path deb(Part part) {
    return BUILT.resolve(part.packageName() + "_" + VERSION + "_all.deb");
  }

  private List<String> unpackedFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).map(f -> folder.relativize(f).toString()).toList();
    }
  }

  @Test
  void theTarballSimulatesThroughASymlinkUnderTheCLocale() throws Exception {
    Run.in(folder, Needs.program("tar"), "xzf", BUILT.resolve("inbed-" + VERSION + ".tar.gz"))
        .succeeded();
    Path home = Files.move(folder.resolve("inbed-" + VERSION), folder.resolve("with space"));
    Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/inbed"));

    // The shell makes the name, since this JVM may itself be unable to.
    Run run =
        Run.in(
                folder,
                Map.of("LC_ALL", "C"),
                Needs.program("sh"),
                "-c",
                """
                ward=$(printf 'S\\303\\274d.yaml')
                cp 'with space/share/inbed/config/wards/demo.yaml' "$ward"
                ./link simulate "$ward" --json
                status=$?
                rm "$ward"
                exit $status
                """)
            .succeeded();

    assertThat(new ObjectMapper().readTree(run.out()).at("/alarms/delivered").asInt()).isPositive();
    assertThat(run.err()).doesNotContain("WARNING");
  }

  @Test
  void thePackagesServeTheDemo() throws Exception {
    Path inbed = unpack(Part.values());
    Path out = folder.resolve("out");
    Process demo =
        new ProcessBuilder(inbed.toString(), "demo", "--port=0", "--json")
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      await()
          .atMost(Duration.ofMinutes(3))
          .until(() -> !demo.isAlive() || Files.readString(out).strip().endsWith("}"));
      URI console = URI.create(new ObjectMapper().readTree(out.toFile()).path("url").asText());
      assertThat(fetch(console)).contains("<title>");
      assertThat(fetch(console.resolve("/vendor/uplot.js"))).contains("uPlot");
    } finally {
      demo.destroy();
      if (!demo.waitFor(1, TimeUnit.MINUTES)) {
        demo.destroyForcibly();
      }
    }
  }

  private static String fetch(URI address) throws IOException {
    try (InputStream in = address.toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void theRelayPackageRunsWithoutConsoleOrSimulator() throws Exception {
    Path inbed = unpack(Part.RELAY);

    assertThat(Run.in(folder, inbed, "--help").succeeded().out())
        .containsPattern("(?m)^ +node ")
        .doesNotContainPattern("(?m)^ +(base|simulate|demo) ");
    assertThat(Run.in(folder, inbed, "simulate").err()).contains("inbed-tools");
    Path recording = Needs.root().resolve("config/recordings/thigh-fall.csv");
    assertThat(
            Run.in(folder, inbed, "detect", recording, "--placement", "thigh", "--json")
                .succeeded()
                .out())
        .contains("\"fall\"");
    assertThat(unpackedFiles())
        .contains(
            "lib/systemd/system/inbed-node.service",
            "usr/share/man/man1/inbed-node.1.gz",
            "usr/share/bash-completion/completions/inbed")
        .noneMatch(name -> name.matches(".*(base-station|simulator|vertx|sqlite).*"));
  }

  @Test
  void theBasePackageAddsTheBaseStationAlone() throws Exception {
    assertThat(Run.in(folder, unpack(Part.RELAY, Part.BASE), "--help").succeeded().out())
        .containsPattern("(?m)^ +base ")
        .doesNotContainPattern("(?m)^ +simulate ");
  }

  @Test
  void noPackageOwnsConfigKeysOrData() throws Exception {
    unpack(Part.values());
    assertThat(unpackedFiles()).allMatch(name -> name.matches("(usr|lib/systemd)/.*"));
  }

  @Test
  void bashCompletesCommandsAndOptions() throws Exception {
    unpack(Part.RELAY);
    String script =
        """
        . usr/share/bash-completion/completions/inbed
        try() {
          COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
          _complete_inbed
          echo "${COMPREPLY[*]}"
        }
        try inbed dete
        try inbed detect --pla
        """;
    assertThat(Run.in(folder, Needs.program("bash"), "-c", script).out().lines())
        .containsExactly("detect", "--placement");
  }

  @Test
  void aManPageHasTheOptionsAndAnExample() throws Exception {
    unpack(Part.RELAY);
    Run man =
        Run.in(
                folder,
                Needs.program("man"),
                "--warnings",
                "-l",
                "usr/share/man/man1/inbed-detect.1.gz")
            .succeeded();
    assertThat(man.out()).contains("--placement", "Example");
    assertThat(man.err()).isEmpty();
  }

  @Test
  void aWrongJavaHomeIsExplained() throws Exception {
    Run run = Run.in(folder, Map.of("JAVA_HOME", "/nonexistent"), unpack(Part.RELAY), "--help");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("JAVA_HOME is /nonexistent");
  }
}
