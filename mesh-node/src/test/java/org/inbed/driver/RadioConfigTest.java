package org.inbed.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.inbed.driver.serial.SerialSettings;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.input.BadInput;
import org.inbed.input.YamlNode;
import org.junit.jupiter.api.Test;

class RadioConfigTest {
  private static RadioConfig read(String map) {
    return YamlNode.parse(
        "node.yaml", "radio: " + map, root -> RadioConfig.read(root.get("radio")));
  }

  @Test
  void eachDriverHasItsDefaults() {
    assertThat(read("{driver: udp}")).isEqualTo(new RadioConfig.VirtualRadio(17_750));
    assertThat(read("{driver: XBee, port: /x/y}"))
        .isEqualTo(
            new RadioConfig.XBeeRadio(
                new SerialSettings(Path.of("/x/y"), 115_200), ApiMode.ESCAPED));
    assertThat(read("{driver: rcp, port: /x/y, baud: 460800, rts_cts: on, dtr: off}"))
        .isEqualTo(
            new RadioConfig.RcpRadio(
                new SerialSettings(Path.of("/x/y"), 460_800, true, false, true)));
  }

  @Test
  void allFaultsAreReportedTogether() {
    assertThatThrownBy(() -> read("{driver: xbee, baud: 460800, api_mode: 3, rtscts: on}"))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("radio.port", "not a rate of the XBee", "api_mode", "rts_cts");
  }

  @Test
  void aMisspeltDriverIsOneFault() {
    assertThatThrownBy(() -> read("{driver: xbe}"))
        .hasMessageContaining("xbee")
        .hasMessageNotContaining("port");
  }
}
