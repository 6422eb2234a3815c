package org.inbed.daemon;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.inbed.cli.Subcommand;
import org.inbed.driver.RadioConfig;
import org.inbed.driver.Radios;
import org.slf4j.LoggerFactory;

/** Runs a daemon as a service: logs, readiness, watchdog, status socket and a clean stop. */
public final class Service {
  /** The daemon asks to be started again. */
  public static final int RESTART = 75;

  /** The daemon met a fault in its own code. */
  public static final int FAILED = 70;

  private static final int STOP_SECONDS = 15;

  private Service() {}

  /**
   * Starts the daemon and returns its exit status once it is closed. After SIGTERM or SIGINT the
   * process ends with status 0. {@code start} must first make sure that no second daemon uses
   * {@code stateFolder}, where the status socket goes.
   */
  public static int run(RadioConfig radio, Path stateFolder, Supplier<? extends Daemon> start) {
    Runnable flushLogs = Logs.forService(System.getenv("JOURNAL_STREAM") != null);
    var signalled = new CompletableFuture<Integer>();
    var closed = new CompletableFuture<Integer>();
    Radios.onShutdown(
        radio,
        () -> {
          if (!closed.isDone()) {
            signalled.complete(Subcommand.DONE);
            // Only halting replaces the JVM's 143, which would make a clean stop look like a crash.
            Runtime.getRuntime()
                .halt(closed.completeOnTimeout(FAILED, STOP_SECONDS, SECONDS).join());
          }
        });
    int status = FAILED;
    try {
      status = serve(stateFolder, start, signalled);
      LoggerFactory.getLogger(Service.class).info("stopped, with the radio off");
      return status;
    } finally {
      flushLogs.run();
      closed.complete(status);
    }
  }

  private static int serve(
      Path stateFolder, Supplier<? extends Daemon> start, CompletableFuture<Integer> signalled) {
    try (Daemon daemon = start.get();
        StatusSocket socket = new StatusSocket(stateFolder, daemon);
        Systemd systemd = new Systemd(System.getenv())) {
      socket.open();
      systemd.ready(daemon::responsive);
      return signalled.applyToEither(daemon.ended(), status -> status).join();
    }
  }
}
