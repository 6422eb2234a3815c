package org.inbed.driver.probe;

import java.nio.file.Path;
import org.inbed.driver.RadioConfig.Driver;
import org.jspecify.annotations.Nullable;

/** What is on one port. {@code driver} and {@code baud} are those to configure, if it is usable. */
public record Finding(String port, @Nullable Driver driver, int baud, String description) {
  static Finding problem(Path port, String problem) {
    return new Finding(port.toString(), null, 0, problem);
  }
}
