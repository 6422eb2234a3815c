package org.inbed.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.inbed.operator.NetworkView;
import org.inbed.operator.NetworkView.Link;
import org.inbed.operator.NetworkView.MeshNode;
import org.inbed.operator.NetworkView.State;

/**
 * Each device's past, for plots. At a round a minute it keeps every round for a day, and every
 * fifteenth for 30 days. Rounds are counted and not timed, so no clock can unbound it. Blocks.
 */
public final class History {
  static final int FINE_ROUNDS = 24 * 60;
  static final int COARSE_STEP = 15;
  static final int ALL_ROUNDS = 30 * FINE_ROUNDS;

  private final Database database;
  private final Clock clock;

  History(Database database, Clock clock) {
    this.database = database;
    this.clock = clock;
  }

  /** Oldest first. */
  public List<NodeSample> of(int device, long sinceMillis) {
    return database.read(
        sql ->
            sql.list(
                "SELECT * FROM sample_round r CROSS JOIN sample s ON s.round = r.round"
                    + " WHERE device = ? AND time_ms >= ? ORDER BY r.round",
                History::read,
                device,
                sinceMillis));
  }

  /** Adds one round. */
  public void record(NetworkView network) {
    database.write(
        sql -> {
          long round = sql.insert("INSERT INTO sample_round VALUES (NULL, ?)", clock.millis());
          for (MeshNode node : network.nodes()) {
            insert(sql, round, node);
          }
          for (NetworkView.Wearable wearable : network.wearables()) {
            sql.update(
                "INSERT INTO sample (round, device, up, parent, rssi_dbm, battery_mv, heart_rate_bpm)"
                    + " VALUES (?, ?, ?, ?, ?, ?, ?)",
                round,
                wearable.id(),
                wearable.state() == State.UP,
                wearable.relay(),
                wearable.rssiDbm(),
                wearable.batteryMillivolts(),
                wearable.heartRateBpm());
          }
          if ((round - FINE_ROUNDS) % COARSE_STEP != 0) {
            forget(sql, round - FINE_ROUNDS);
          }
          return forget(sql, round - ALL_ROUNDS);
        });
  }

  private static int forget(Sql sql, long round) throws SQLException {
    sql.update("DELETE FROM sample WHERE round = ?", round);
    return sql.update("DELETE FROM sample_round WHERE round = ?", round);
  }

  private static void insert(Sql sql, long round, MeshNode node) throws SQLException {
    Optional<Link> uplink =
        node.neighbours().stream()
            .filter(link -> Integer.valueOf(link.neighbour()).equals(node.parent()))
            .findAny();
    sql.update(
        "INSERT INTO sample VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, NULL)",
        round,
        node.id(),
        node.state() == State.UP,
        node.parent(),
        node.pathEtx(),
        uplink.map(Link::rssiDbm).orElse(null),
        uplink.map(Link::inPdr).orElse(null),
        uplink.map(Link::outPdr).orElse(null),
        node.batteryMillivolts(),
        node.queue(),
        node.counters().get("sent"),
        node.counters().get("no_ack"),
        node.counters().get("channel_busy"),
        node.counters().get("parent_changes"));
  }

  private static NodeSample read(ResultSet row) throws SQLException {
    return new NodeSample(
        row.getLong("time_ms"),
        row.getBoolean("up"),
        Sql.integer(row, "parent"),
        Sql.real(row, "path_etx"),
        Sql.integer(row, "rssi_dbm"),
        Sql.real(row, "in_pdr"),
        Sql.real(row, "out_pdr"),
        Sql.integer(row, "battery_mv"),
        Sql.integer(row, "queue"),
        Sql.whole(row, "sent"),
        Sql.whole(row, "no_ack"),
        Sql.whole(row, "channel_busy"),
        Sql.whole(row, "parent_changes"),
        Sql.integer(row, "heart_rate_bpm"));
  }
}
