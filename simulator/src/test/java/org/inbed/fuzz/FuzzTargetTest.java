package org.inbed.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.inbed.event.AlarmKind;
import org.inbed.operator.OpenAlarm;
import org.inbed.root.Root;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Replays the corpus: the seeds that fuzzing starts from, and each input that once broke a parser.
 */
class FuzzTargetTest {
  private static final Path CORPUS = Needs.root().resolve("simulator/src/test/fuzz");

  static List<Path> corpus() throws IOException {
    try (Stream<Path> files = Files.walk(CORPUS)) {
      return files.filter(Files::isRegularFile).map(CORPUS::relativize).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("corpus")
  void seedsAreReadAndFindingsDoNoHarm(Path input, @TempDir Path scratch) throws IOException {
    var target = FuzzTarget.valueOf(input.getName(0).toString().toUpperCase(Locale.ROOT));
    boolean accepted = target.accepts(Files.readAllBytes(CORPUS.resolve(input)), scratch);
    if (input.getFileName().toString().startsWith("seed")) {
      assertThat(accepted).as("a refused seed leads the fuzzer nowhere").isTrue();
    }
  }

  @Test
  void theFuzzedWardCarriesAlarms() {
    OpenWard ward = FrameFuzz.run(new byte[] {0, 10, 1});
    assertThat(((Root) ward.node(OpenWard.BASE)).alarms(ward.now()))
        .extracting(OpenAlarm::kind)
        .contains(AlarmKind.FALL);
  }

  @Test
  void noNodeFailsOnSealedNonsense() {
    for (int seed = 0; seed < Integer.getInteger("fuzz.scripts", 100); seed++) {
      byte[] script = new byte[600];
      new Random(seed).nextBytes(script);
      assertThatCode(() -> FrameFuzz.run(script)).as("seed " + seed).doesNotThrowAnyException();
    }
  }
}
