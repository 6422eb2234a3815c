package org.inbed.daemon.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;

/** The trial ward, provisioned so that every file and port is inside one folder. */
record Site(Path folder) {
  static final Path WARD = Needs.root().resolve("config/wards/trial.yaml");

  /** Every device has a dongle that is not plugged in. */
  static Site withoutRadios(Path folder) {
    return of(folder, "--xbee=0,1,2,3,4,101,201", "--ptys=" + folder);
  }

  static Site of(Path folder, Object... options) {
    Cli run =
        Cli.run(
            Stream.concat(Stream.of("provision", WARD, "-o", folder), Stream.of(options))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return new Site(folder);
  }

  static void until(Callable<Boolean> condition) {
    Awaitility.await()
        .dontCatchUncaughtExceptions()
        .ignoreException(CompletionException.class)
        .atMost(Duration.ofMinutes(2))
        .until(condition);
  }

  static void awaitProblem(NodeDaemon daemon, String words) {
    until(() -> daemon.status().problems().toString().contains(words));
  }

  static long fact(NodeDaemon daemon, String name) {
    return ((Number) daemon.status().facts().get(name)).longValue();
  }

  Path config(String device) {
    return folder.resolve(device).resolve("node.yaml");
  }

  Site edit(String device, String from, String to) throws IOException {
    assertThat(config(device)).content().contains(from);
    Files.writeString(config(device), Files.readString(config(device)).replace(from, to));
    return this;
  }

  NodeDaemon start(String device) {
    return NodeDaemon.start(NodeFile.read(config(device)), UnaryOperator.identity());
  }
}
