package org.inbed.integration;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.util.concurrent.MoreExecutors;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.inbed.cli.Output;
import org.inbed.operator.Refused;
import org.inbed.store.Settings;
import org.inbed.store.StoreFault;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The alerts that the call system holds open. Stored, so that their ends survive a restart. */
final class ToldAlerts {
  private static final Logger LOG = LoggerFactory.getLogger(ToldAlerts.class);
  private static final String SETTING = "hl7_open_alerts.1";

  /**
   * Far more than a ward has open. Reached only by ends that nobody takes; the oldest gives way.
   */
  private static final int CAPACITY = 4000;

  private final Settings settings;
  private final Map<Long, Alert> alerts = new LinkedHashMap<>();

  /** A hung disk must not hold a message up, so the newest state waits here for its turn. */
  private final ThreadPoolExecutor saver =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(1),
          new DefaultThreadFactory("hl7-saver", true),
          new ThreadPoolExecutor.DiscardOldestPolicy());

  ToldAlerts(Settings settings) {
    this.settings = settings;
    try {
      for (Alert alert :
          new ObjectMapper()
              .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
              .readValue(settings.get(SETTING).orElse("[]"), Alert[].class)) {
        alerts.put(alert.id(), alert);
      }
    } catch (JsonProcessingException e) {
      LOG.warn("what the call system was told is unreadable, so open alarms are sent anew");
    }
  }

  @Nullable Alert get(long id) {
    return alerts.get(id);
  }

  Collection<Alert> all() {
    return List.copyOf(alerts.values());
  }

  void put(Alert alert) {
    alerts.put(alert.id(), alert);
    if (alerts.size() > CAPACITY) {
      alerts.remove(alerts.keySet().iterator().next());
    }
    save();
  }

  void remove(long id) {
    alerts.remove(id);
    save();
  }

  void close() {
    MoreExecutors.shutdownAndAwaitTermination(saver, Duration.ofSeconds(2));
  }

  private void save() {
    Collection<Alert> now = all();
    saver.execute(
        () -> {
          try {
            settings.put(SETTING, Output.toJson(now));
          } catch (StoreFault | Refused e) {
            LOG.debug("what the call system was told is not stored: {}", e.getMessage());
          }
        });
  }
}
