package org.inbed.store;

import com.google.common.primitives.Longs;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.inbed.operator.Refused;

/** Named values. Reading comes from memory; a change blocks until it is on disk. */
public final class Settings {
  public static final Duration DEFAULT_RETENTION = Duration.ofDays(365);
  public static final int MAX_RETENTION_DAYS = 11_000;

  private static final String RETENTION_DAYS = "retention_days";
  private static final int MAX_VALUE_LENGTH = 1 << 20;

  private final Mirror<Map<String, String>> values;

  Settings(Database database) {
    values =
        new Mirror<>(
            database,
            Map.of(),
            sql ->
                sql
                    .list(
                        "SELECT key, value FROM setting",
                        row -> Map.entry(row.getString(1), row.getString(2)))
                    .stream()
                    .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(values.get().get(key));
  }

  public void put(String key, String value) {
    if (value.length() > MAX_VALUE_LENGTH) {
      throw new Refused("A setting holds at most " + MAX_VALUE_LENGTH + " characters.");
    }
    values.change(sql -> sql.update("INSERT OR REPLACE INTO setting VALUES (?, ?)", key, value));
  }

  /** How long log entries and discharged patients are kept. */
  public Duration retention() {
    return get(RETENTION_DAYS).map(Longs::tryParse).map(Duration::ofDays).orElse(DEFAULT_RETENTION);
  }

  /** In whole days. */
  public void setRetention(Duration period) {
    if (period.toDays() < 1 || period.toDays() > MAX_RETENTION_DAYS) {
      throw new Refused("The retention period must be 1 to " + MAX_RETENTION_DAYS + " days.");
    }
    put(RETENTION_DAYS, Long.toString(period.toDays()));
  }

  void load(Sql sql) throws SQLException {
    values.load(sql);
  }
}
