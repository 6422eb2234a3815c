package org.inbed.sim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that ns-3 produced, within the tolerances of docs/radio-model.md. */
class Ns3AgreementTest {
  @Test
  void link() throws IOException {
    for (CSVRecord ours : run("link", "--psdu=20,127", "--snr=-3,-1.5,0,1.5")) {
      CSVRecord theirs = reference("link", ours, "psdu_bytes", "snr_db");
      assertThat(number(ours, "psr")).isCloseTo(number(theirs, "psr_formula_ppdu"), within(0.015));
      for (String column : List.of("rx_dbm", "sent", "ber_annex_e", "psr_formula_psdu")) {
        assertThat(ours.get(column)).isEqualTo(theirs.get(column));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"star, 2, 10", "star, 10, 50", "star, 5, 100", "hidden, 10, 50", "hidden, 50, 100"})
  void lightLoad(String name, int nodes, int load) throws IOException {
    CSVRecord ours = run(name, "--nodes=" + nodes, "--load=" + load).get(0);
    CSVRecord theirs = reference(name, ours, "senders", "load_fps", "seconds");
    for (String count :
        List.of("delivered", "mac_success", "no_ack", "access_fail", "queue_drop")) {
      assertThat(share(ours, count)).as(count).isCloseTo(share(theirs, count), within(0.005));
    }
    assertThat(share(ours, "data_tx")).isCloseTo(share(theirs, "data_tx"), withinPercentage(3));
    near(ours, theirs, "delay_ms_mean", 7);
    near(ours, theirs, "service_ms_mean", 7);
    near(ours, theirs, "delay_p99_ms_mean", 15);
  }

  @ParameterizedTest
  @CsvSource({"star, 20, 400", "hidden, 10, 200"})
  void heavyLoad(String name, int nodes, int load) throws IOException {
    CSVRecord ours = run(name, "--nodes=" + nodes, "--load=" + load).get(0);
    CSVRecord theirs = reference(name, ours, "senders", "load_fps", "seconds");
    for (String count : List.of("delivered", "mac_success")) {
      assertThat(share(ours, count)).as(count).isCloseTo(share(theirs, count), within(0.08));
    }
    near(ours, theirs, "delay_ms_mean", 35);
  }

  @Test
  void ns3sOwnCcaClosesTheGapInASaturatedStar() throws IOException {
    CSVRecord ours = run("star", "--nodes=20", "--load=400", "--instant-cca").get(0);
    CSVRecord theirs = reference("star", ours, "senders", "load_fps", "seconds");
    assertThat(share(ours, "mac_success")).isCloseTo(share(theirs, "mac_success"), within(0.02));
    assertThat(share(ours, "data_tx")).isCloseTo(share(theirs, "data_tx"), withinPercentage(3));
    near(ours, theirs, "delay_ms_mean", 7);
  }

  @Test
  void grid() throws IOException {
    for (CSVRecord ours : run("grid", "--nodes=400", "--repeats=1")) {
      CSVRecord theirs = reference("grid", ours, "nodes", "channel", "max_loss_db");
      near(ours, theirs, "unicast_sent", 0);
      near(ours, theirs, "broadcast_sent", 0);
      near(ours, theirs, "unicast_delivered", 0.5);
      near(ours, theirs, "broadcast_received", 2);
      near(ours, theirs, "frames_on_air", 2);
    }
  }

  private static List<CSVRecord> run(String... args) throws IOException {
    Cli cli = Cli.run(Lists.asList("experiment", args).toArray());
    assertThat(cli.status()).as(cli.err()).isZero();
    List<CSVRecord> rows = parse(cli.out());
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private static CSVRecord reference(String name, CSVRecord ours, String... keys)
      throws IOException {
    List<CSVRecord> rows = parse(Files.readString(Needs.shared("ns3/" + name + ".csv")));
    assertThat(ours.getParser().getHeaderNames())
        .isEqualTo(rows.get(0).getParser().getHeaderNames());
    return rows.stream()
        .filter(row -> List.of(keys).stream().allMatch(key -> row.get(key).equals(ours.get(key))))
        .findFirst()
        .orElseThrow();
  }

  private static List<CSVRecord> parse(String csv) throws IOException {
    return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv)).getRecords();
  }

  private static void near(CSVRecord ours, CSVRecord theirs, String column, double percent) {
    assertThat(number(ours, column))
        .as(column)
        .isCloseTo(number(theirs, column), withinPercentage(percent));
  }

  private static double share(CSVRecord row, String count) {
    return number(row, count + "_mean") / number(row, "offered_mean");
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
