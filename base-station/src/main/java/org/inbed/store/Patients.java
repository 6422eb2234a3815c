package org.inbed.store;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.inbed.operator.Refused;

/**
 * Who is on the ward, and who was. The present patients come from memory; all else blocks. While
 * the base station runs, change them through its {@code Admissions}, which also tells the root.
 */
public final class Patients {
  public static final int MAX_PRESENT = 10_000;

  private static final String SELECT =
      "SELECT * FROM patient LEFT JOIN patient_name ON patient_name.patient = patient.id ";

  private final Database database;
  private final Clock clock;
  private final Erasure erasure;
  private final Mirror<List<Patient>> present;

  Patients(Database database, Clock clock, Erasure erasure) {
    this.database = database;
    this.clock = clock;
    this.erasure = erasure;
    present = new Mirror<>(database, List.of(), Patients::readPresent);
  }

  /** By bed. */
  public List<Patient> current() {
    return present.get();
  }

  public Optional<Patient> wearing(int wearable) {
    return current().stream()
        .filter(patient -> Integer.valueOf(wearable).equals(patient.wearable()))
        .findAny();
  }

  public Optional<Patient> find(long id) {
    return database.read(sql -> byId(sql, id));
  }

  /** The last to leave comes first. */
  public List<Patient> discharged(int limit) {
    return database.read(
        sql ->
            sql.list(
                SELECT
                    + "WHERE discharged_ms NOT NULL ORDER BY discharged_ms DESC, id DESC LIMIT ?",
                Patients::read,
                Math.max(0, limit)));
  }

  public Patient admit(Admission admission, String place) {
    return present.change(
        sql -> {
          if (current().size() >= MAX_PRESENT) {
            throw new Refused("The ward has " + MAX_PRESENT + " patients. Discharge one first.");
          }
          long id =
              sql.insert(
                  "INSERT INTO patient (bed, place, admitted_ms) VALUES (0, '', ?)",
                  clock.millis());
          return describe(sql, id, admission, place);
        });
  }

  public Patient update(long id, Admission admission, String place) {
    return present.change(sql -> describe(sql, requirePresent(sql, id), admission, place));
  }

  /** Frees the bed and the wearable. The record goes on saying which they were. */
  public Patient discharge(long id) {
    return present.change(
        sql -> {
          sql.update(
              "UPDATE patient SET discharged_ms = ? WHERE id = ?",
              clock.millis(),
              requirePresent(sql, id));
          return require(sql, id);
        });
  }

  /** Removes a discharged patient's name and abbreviation from the database's files. */
  public void erase(long id) {
    database.write(
        sql -> {
          Patient patient = require(sql, id);
          if (patient.dischargedMillis() == null) {
            throw new Refused("This patient is still on the ward. Discharge them first.");
          }
          return erasure.erase(sql, patient);
        });
    erasure.finish(database);
  }

  void load(Sql sql) throws SQLException {
    present.load(sql);
  }

  static Optional<Patient> byId(Sql sql, long id) throws SQLException {
    return sql.first(SELECT + "WHERE id = ?", Patients::read, id);
  }

  private static Patient describe(Sql sql, long id, Admission admission, String place)
      throws SQLException {
    for (Patient other : readPresent(sql)) {
      if (other.id() != id && admission.bed() != 0 && admission.bed() == other.bed()) {
        throw new Refused(place + " is taken. Move or discharge its patient first.");
      }
      Integer wearable = admission.wearable();
      if (other.id() != id && wearable != null && wearable.equals(other.wearable())) {
        throw new Refused("Another patient has wearable " + wearable + ". Take it back first.");
      }
    }
    sql.update(
        "UPDATE patient SET bed = ?, place = ?, wearable = ? WHERE id = ?",
        admission.bed(),
        place,
        admission.wearable(),
        id);
    sql.update(
        "INSERT OR REPLACE INTO patient_name VALUES (?, ?, ?)",
        id,
        admission.abbreviation(),
        admission.name());
    return require(sql, id);
  }

  private static long requirePresent(Sql sql, long id) throws SQLException {
    if (require(sql, id).dischargedMillis() != null) {
      throw new Refused("This patient has been discharged.");
    }
    return id;
  }

  private static Patient require(Sql sql, long id) throws SQLException {
    return byId(sql, id).orElseThrow(() -> new Refused("There is no patient " + id + "."));
  }

  private static List<Patient> readPresent(Sql sql) throws SQLException {
    return List.copyOf(
        sql.list(SELECT + "WHERE discharged_ms IS NULL ORDER BY bed, id", Patients::read));
  }

  private static Patient read(ResultSet row) throws SQLException {
    String abbreviation = row.getString("abbreviation");
    return new Patient(
        row.getLong("id"),
        requireNonNullElse(abbreviation, ""),
        requireNonNullElse(row.getString("name"), ""),
        row.getInt("bed"),
        row.getString("place"),
        Sql.integer(row, "wearable"),
        row.getLong("admitted_ms"),
        Sql.whole(row, "discharged_ms"),
        abbreviation == null);
  }
}
