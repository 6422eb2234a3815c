package org.inbed.daemon.node;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.inbed.input.YamlNode;

/**
 * A nurse device's {@code page:} map and {@code beds:} list.
 *
 * @param beds their names, in the order of the ward file
 */
record PageConfig(InetSocketAddress address, List<String> beds) {
  private static final int DEFAULT_PORT = 8081;
  private static final int MAX_BEDS = 20_000;

  static PageConfig read(YamlNode page, YamlNode beds) {
    YamlNode bind = page.get("bind");
    InetAddress address = NetUtil.createInetAddressFromIpAddressString(bind.text("127.0.0.1"));
    if (address == null) {
      bind.fault("is not an IP address", "Use 127.0.0.1, or this device's address on its hotspot");
    }
    return new PageConfig(
        new InetSocketAddress(address, page.get("port").integer(0, 65_535, DEFAULT_PORT)),
        beds.list(MAX_BEDS, YamlNode::text));
  }
}
