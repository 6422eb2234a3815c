package org.inbed.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.inbed.coverage.Wards;
import org.inbed.testing.Cli;
import org.inbed.ward.Point;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.inbed.ward.Wearable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
  @TempDir Path folder;

  private Cli plan(Ward ward, String... options) {
    WardFile.write(ward, folder.resolve("in.yaml"));
    Stream<Object> files =
        Stream.of("plan", folder.resolve("in.yaml"), "-o", folder.resolve("out.yaml"));
    return Cli.run(Stream.concat(files, Stream.of(options)).toArray());
  }

  @Test
  void writesTheWardAndTheFigures() {
    Cli run =
        plan(Wards.hall(40).withWearables(List.of(Wearable.of(9, new Point(39, 1)))), "--json");
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.json().get("relays").asInt()).isEqualTo(2);
    assertThat(run.json().get("lower_bound").asInt()).isEqualTo(2);
    assertThat(run.json().get("coverage_after_worst_failure").asDouble()).isEqualTo(1);
    assertThat(run.json().at("/sweep/alarms/delivered").asInt()).isEqualTo(2);
    assertThat(WardFile.read(folder.resolve("out.yaml")).relays()).hasSize(2);
  }

  @Test
  void aWeakSpotFailsTheCheckButThePlanIsWritten() {
    Cli run = plan(Wards.hall(40), "--budget", "1", "--effort", "0.05", "--sweep", "none");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("'Hall'", "lost if relay 1 fails");
    assertThat(folder.resolve("out.yaml")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "--margin=NaN,--margin",
    "--margin=40,does not reach",
    "--budget=-1,--budget",
    "--sites=sockets,no sockets",
    "--avoid=Hal,Write 'Hall'",
    "--threads=0,--threads",
    "--report=no/such/r.html,folder"
  })
  void badOptionsAreRefusedBeforeAnythingIsWritten(String option, String message) {
    Cli run = plan(Wards.hall(40), option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("out.yaml")).doesNotExist();
  }

  @Test
  void aFloorThatIsEmptyOrHugeIsRefused() {
    assertThat(plan(Ward.named("Bare")).err()).contains("no rooms");
    assertThat(
            plan(Ward.named("Millimetres").withRooms(List.of(Wards.box("A", 0, 0, 60_000, 20_000))))
                .err())
        .contains("in metres");
  }
}
