package org.inbed.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
  private static final Column DISTANCE = Column.required("distance_m", "d");
  private static final Column RSSI = Column.required("rssi_dbm");
  private static final Column ROOM = Column.optional("room");

  @TempDir Path folder;

  private List<String> rows(String text) throws IOException {
    List<String> rows = new ArrayList<>();
    try (var table =
        CsvTable.open(Files.writeString(folder.resolve("t.csv"), text), DISTANCE, RSSI, ROOM)) {
      while (table.next()) {
        rows.add(
            table.number(DISTANCE) + " " + table.integer(RSSI, -120, 0) + " " + table.text(ROOM));
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "distance_m,rssi_dbm,room\n1.5,-60,0101\n1.125,-70,No",
        "Distance (m); RSSİ dBm ;ROOM\n1,5;-60;0101\n1,125;\u221270,0;No\n",
        "```csv\nd,rssi_dbm,room\n１．５,－６０,0101\n1.125,-70,No\n```\n",
        "sep=|\nd|rssi_dbm|room\n1.5|-60|0101\n1.125|-70|No\n",
        "Survey, \"east\n\nroom\td\trssi_dbm\n0101\t1.5\t-60\n\t\t\n\n# lunch\nNo\t1.125\t-70\t\n",
        "d,rssi_dbm,room\n\"1,5\",-60,0101\nd,rssi_dbm,room\n\"1,125\", -70\u00a0,\"No\"\n"
      })
  void everyWayOfSavingGivesTheSameRows(String text) throws IOException {
    assertThat(rows(text)).containsExactly("1.5 -60 0101", "1.125 -70 No");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "title/d,rssi_dbm//1,-60/x,-60/|t.csv:5: distance_m 'x' is not a number",
        "d,rssi_dbm/1,5,-60|t.csv:2: the row has 3 cells",
        "d,rssi_dbm/\"1,250\",-60|decimals or thousands",
        "d;rssi_dbm/0,5;-60/1.250;-60|t.csv:3: distance_m '1.250' could have decimals or thousands",
        "d,rssi_dbm/ft,dBm/1,-60|t.csv:2: the row below the header holds no number",
        "d,rssi_dbm/NaN,-60|not a number",
        "d,rssi_dbm/1,60|from -120 to 0",
        "d,rssi_dbm/1|rssi_dbm is empty",
        "d,rssi/1,2|Rename 'rssi'",
        "d,D,rssi_dbm/1,2,3|two columns",
        "1,2/3,4|no header",
        "d,rssi_dbm/1,-60/\"2,-60/3,-60|t.csv:3: a quoted cell"
      })
  void faultsNameTheLineAndTheCause(String text, String message) {
    assertThatThrownBy(() -> rows(text.replace('/', '\n')))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void anOpenQuoteCannotSwallowALargeFile() {
    assertThatThrownBy(() -> rows("d,rssi_dbm\n\"" + "1,-60\n".repeat(500_000) + "\",-60"))
        .hasMessageContaining(":2: a quoted cell");
  }
}
