package org.inbed.daemon;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import com.google.auto.service.AutoService;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.inbed.node.HostRequest;
import org.slf4j.LoggerFactory;

/** Logs to standard error. It is set up in code because parsing XML would slow every start. */
@AutoService(Configurator.class)
public final class Logs extends ContextAwareBase implements Configurator {
  private static final String OURS = "org.inbed";
  private static final int MAX_WAITING_LINES = 1024;

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    // A program that uses us as a library keeps its own set-up.
    if (System.getProperty("logback.configurationFile") != null
        || Logs.class.getResource("/logback.xml") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    root.addAppender(new Lines(loggers, event -> event.getLevel() + " "));
    loggers.getLogger(OURS).setLevel(Level.INFO);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Carries out a request for a log level, and ignores any other. */
  public static void apply(HostRequest request) {
    Logger ours = loggers().getLogger(OURS);
    ours.setLevel(
        switch (request) {
          case LOG_ERROR -> Level.ERROR;
          case LOG_WARN -> Level.WARN;
          case LOG_INFO -> Level.INFO;
          case LOG_DEBUG -> Level.DEBUG;
          default -> ours.getLevel();
        });
  }

  /**
   * Until the result is run, lines carry a priority for journald, or else the time, and are written
   * by a thread of their own: a stalled journal must not hold up an alarm.
   */
  static Runnable forService(boolean journal) {
    LoggerContext loggers = loggers();
    var lines = new Lines(loggers, journal ? Logs::priority : Logs::timeAndLevel);
    var queue = new AsyncAppender();
    queue.setContext(loggers);
    queue.setQueueSize(MAX_WAITING_LINES);
    queue.setNeverBlock(true);
    queue.addAppender(lines);
    queue.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.detachAndStopAllAppenders();
    root.addAppender(queue);
    return () -> {
      root.detachAndStopAllAppenders();
      root.addAppender(new Lines(loggers, event -> event.getLevel() + " "));
    };
  }

  private static String priority(ILoggingEvent event) {
    return switch (event.getLevel().toInt()) {
      case Level.ERROR_INT -> "<3>";
      case Level.WARN_INT -> "<4>";
      case Level.INFO_INT -> "<6>";
      default -> "<7>";
    };
  }

  private static String timeAndLevel(ILoggingEvent event) {
    return event.getInstant().truncatedTo(ChronoUnit.MILLIS) + " " + event.getLevel() + " ";
  }

  @SuppressWarnings("LockOnNonEnclosingClassLiteral")
  private static LoggerContext loggers() {
    // While another thread starts SLF4J, under this lock, it hands out a stand-in.
    synchronized (LoggerFactory.class) {
      return (LoggerContext) LoggerFactory.getILoggerFactory();
    }
  }

  /** Every line gets the prefix, so no text in a message can pass for an entry of its own. */
  private static final class Lines extends AppenderBase<ILoggingEvent> {
    private final Function<ILoggingEvent, String> prefix;

    Lines(LoggerContext loggers, Function<ILoggingEvent, String> prefix) {
      this.prefix = prefix;
      setContext(loggers);
      start();
    }

    @Override
    protected void append(ILoggingEvent event) {
      String start = prefix.apply(event);
      String text =
          event.getFormattedMessage()
              + "\n"
              + ThrowableProxyUtil.asString(event.getThrowableProxy());
      System.err.println(
          text.lines()
              .map(line -> line.replaceAll("\\p{Cc}", " "))
              .collect(Collectors.joining("\n" + start + "  ", start, "")));
    }
  }
}
