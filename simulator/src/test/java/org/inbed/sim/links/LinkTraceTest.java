package org.inbed.sim.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.inbed.input.BadInput;
import org.inbed.radio.Radio;
import org.inbed.radio.SendResult;
import org.inbed.sim.air.Air;
import org.inbed.sim.air.Host;
import org.inbed.sim.air.SerialLine;
import org.inbed.sim.kernel.Kernel;
import org.inbed.sim.kernel.Rng;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkTraceTest {
  private static final long HOUR = 3_600_000_000L;
  private static final String HEAD =
      """
      {"node_count": 3, "channels": [11, 15]}
      datetime,src,dst,channel,mean_rssi,pdr,tx_count
      """;

  /** Node 2 misses node 0's second burst, and nobody hears its third. */
  private static final String BURSTS =
      """
      2020-01-01T04:00:00.0,0,1,15,-60,0.5,100
      2020-01-01T00:00:00.0,0,1,15,-60,1.0,100
      2020-01-01T00:00:02.0,0,2,15,-80,0.8,100
      2020-01-01 01:00:00,0,1,15,-60,1.2,100
      2020-01-01 03:00:00,0,1,15,-60,0.5,100
      2020-01-01 03:00:00,0,2,15,-70,0.4,100
      2020-01-01 00:10:00,1,0,11,-60,1.0,100
      """;

  @TempDir Path folder;

  @Test
  void frozenLinksCountUnheardBurstsAsZero() throws IOException {
    LinkTable links = read(HEAD + BURSTS).frozen(15);
    assertThat(links.pdr(0, 1, 0)).isEqualTo(3.0 / 4);
    assertThat(links.pdr(0, 2, 9 * HOUR)).isEqualTo((0.8 + 0.4) / 4);
    assertThat(links.rssiDbm(0, 2, 0)).isEqualTo(-75);
    assertThat(links.pdr(1, 0, 0)).isZero();
  }

  @Test
  void replayFollowsTheBurstsAndTheirSilences() throws IOException {
    LinkTable links = read(HEAD + BURSTS).replayed(15);
    assertThat(LongStream.range(0, 6).mapToDouble(h -> links.pdr(0, 1, h * HOUR)))
        .containsExactly(1.0, 1.0, 0.0, 0.5, 0.5, 0.5);
    assertThat(LongStream.range(0, 6).mapToDouble(h -> links.pdr(0, 2, h * HOUR)))
        .containsExactly(0.8, 0.0, 0.0, 0.4, 0.0, 0.0);
  }

  @Test
  void thePdrAppliesToEveryFrameWhateverTheRssi() throws IOException {
    LinkTable links = read("src,dst,pdr,mean_rssi\n0,1,0.8,-110\n1,0,0.5,-40\n").frozen(20);
    var kernel = new Kernel();
    var air = new Air(kernel, new MeasuredMedium(kernel, links), new Rng(1));
    var sender = new Host(air, 0, SerialLine.ON_CHIP);
    var hearer = new Host(air, 1, SerialLine.ON_CHIP);
    sender.send(Radio.BROADCAST, 100, 5000);
    assertThat(hearer.heard.size()).isBetween(3900, 4100);
    sender.send(1, 10, 5000);
    // Four attempts at 0.8 x 0.5 all fail 13 % of the time.
    assertThat(sender.results.stream().filter(SendResult.NO_ACK::equals).count())
        .isBetween(570L, 730L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          yesterday,0,1,15,-60,1,100            | Write it like 2018-01-11
          01/02/2020 00:00:00,0,1,15,-60,1,100  | the day or the month
          31.02.2020 00:00:00,0,1,15,-60,1,100  | not a date
          2020-01-01 00:00:00,0,0,15,-60,1,100  | link to itself
          2020-01-01 00:00:00,x,1,15,-60,1,100  | src
          2020-01-01 00:00:00,0,1,27,-60,1,100  | from 11 to 26
          2020-01-01 00:00:00,0,1,15,-60,95,100 | fraction
          2020-01-01 00:00:00,0,1,15,,1,100     | mean_rssi is empty
          2020-01-01 00:00:00,0,1,15,-6         | pdr is empty
          """)
  void aBadRowIsNamedWithItsLineAndMend(String row, String words) {
    assertThatThrownBy(() -> read(HEAD + row + "\n"))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("trace.k7:3:", words);
  }

  @ParameterizedTest
  @CsvSource({"01.02.2020 1:00", "2020/02/01 01:00:00", "1 Feb 2020 01:00:00.000"})
  void aSpreadsheetsDatesAreRead(String date) throws IOException {
    String rows = "2020-02-01 00:00:00,0,1,15,-60,1,100\n" + date + ",0,1,15,-60,1,100\n";
    assertThat(read(HEAD + rows).spanMicros()).isEqualTo(HOUR);
  }

  @Test
  void aLinkListedTwiceDoesNotHalveTheOthers() throws IOException {
    String links = "src,dst,pdr,mean_rssi\n0,1,1,-60\n1,0,1,-60\n1,0,0.5,-60\n";
    assertThatThrownBy(() -> read(links)).hasMessageContaining("from 1 to 0 is listed twice");
    assertThat(read(links + "0,1,1,-60\n").frozen(15).pdr(1, 0, 0)).isEqualTo(0.75);
  }

  @Test
  void tooManyNodesAreRefusedAtTheFirstOfThem() {
    var text = new StringBuilder("src,dst,pdr,mean_rssi\n");
    LongStream.range(1, 11_000).forEach(id -> text.append("0," + id + ",1,-60\n"));
    assertThatThrownBy(() -> read(text.toString()))
        .hasMessageContaining(":10001: a trace has at most");
  }

  @Test
  void whatATraceLacksIsRefused() throws IOException {
    LinkTrace trace = read("src,dst,channel,pdr,mean_rssi\n0,1,11,1,-60\n");
    assertThatThrownBy(() -> trace.frozen(15)).hasMessageContaining("[11]");
    assertThatThrownBy(() -> trace.replayed(11)).hasMessageContaining("--replay");
    assertThatThrownBy(() -> trace.requireNode(7, "--root")).hasMessageContaining("--root 7");
    assertThatThrownBy(() -> read(HEAD)).hasMessageContaining("no link");
  }

  private LinkTrace read(String text) throws IOException {
    return LinkTrace.read(Files.writeString(folder.resolve("trace.k7"), text));
  }
}
