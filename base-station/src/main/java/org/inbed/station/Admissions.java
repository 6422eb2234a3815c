package org.inbed.station;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.inbed.operator.NetworkView;
import org.inbed.operator.Refused;
import org.inbed.store.Admission;
import org.inbed.store.Patient;
import org.inbed.store.Patients;
import org.inbed.ward.Bed;
import org.inbed.ward.Ward;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Admits, moves and discharges patients: stores it, logs it, and tells the root which wearables to
 * watch. Each method blocks, and throws {@code Refused} or {@code StoreFault} with nothing changed.
 */
public final class Admissions {
  private static final Logger LOG = LoggerFactory.getLogger(Admissions.class);
  private static final int WAIT_SECONDS = 5;

  private final Ward ward;
  private final List<Bed> beds;
  private final Patients patients;
  private final Journal journal;
  private final RootHost host;
  private final Topic<List<Patient>> changes = new Topic<>();

  Admissions(Ward ward, Patients patients, Journal journal, RootHost host) {
    this.ward = ward;
    this.beds = ward.beds();
    this.patients = patients;
    this.journal = journal;
    this.host = host;
  }

  public synchronized Patient admit(Admission admission, String user) {
    Patient patient = patients.admit(admission, checkedPlace(admission));
    journal.note(user, "Admitted: " + describe(patient), patient);
    assign(patient, true, user);
    changes.publish(patients.current());
    return patient;
  }

  /** Moves or renames a patient, or changes their wearable. */
  public synchronized Patient update(long id, Admission admission, String user) {
    Optional<Patient> before = patients.current().stream().filter(p -> p.id() == id).findAny();
    Patient patient = patients.update(id, admission, checkedPlace(admission));
    journal.note(user, "Changed: " + describe(patient), patient);
    before
        .filter(old -> old.wearable() != null && !old.wearable().equals(patient.wearable()))
        .ifPresent(old -> assign(old, false, user));
    assign(patient, true, user);
    changes.publish(patients.current());
    return patient;
  }

  public synchronized Patient discharge(long id, String user) {
    Patient patient = patients.discharge(id);
    journal.note(user, "Discharged: " + describe(patient), patient);
    assign(patient, false, user);
    changes.publish(patients.current());
    return patient;
  }

  /** Erases a discharged patient's name and abbreviation. Their log entries stay, nameless. */
  public synchronized void erase(long id, String user) {
    patients.erase(id);
    journal.note(user, "Erased the name of patient " + id, null);
  }

  /** Stops missing a spare wearable, until a patient is given it. */
  public synchronized void setAside(int wearable, String user) {
    requireWearable(wearable);
    if (patients.wearing(wearable).isPresent()) {
      throw new Refused("A patient wears it. Discharge them, or give them another.");
    }
    host.submit((root, now) -> root.assign(now, wearable, 0, false, user))
        .orTimeout(WAIT_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  Topic<List<Patient>> changes() {
    return changes;
  }

  /** After a restore or a salvage, the patients may be others. */
  void reloaded() {
    superviseWorn(true);
    changes.publish(patients.current());
  }

  /**
   * A crash between the store and the root, or a restore, could leave a worn wearable unwatched.
   *
   * @param all whether to repeat even those that the root already watches
   */
  synchronized void superviseWorn(boolean all) {
    Set<Integer> unwatched = new HashSet<>();
    for (NetworkView.Wearable wearable : host.network().wearables()) {
      if (all || wearable.state() == NetworkView.State.UNSUPERVISED) {
        unwatched.add(wearable.id());
      }
    }
    patients.current().stream()
        .filter(patient -> unwatched.contains(patient.wearable()))
        .forEach(patient -> assign(patient, true, ""));
  }

  private void assign(Patient patient, boolean worn, String user) {
    Integer wearable = patient.wearable();
    if (wearable == null) {
      return;
    }
    int bed = worn && patient.bed() <= beds.size() ? patient.bed() : 0;
    try {
      host.submit((root, now) -> root.assign(now, wearable, bed, worn, user))
          .orTimeout(WAIT_SECONDS, TimeUnit.SECONDS)
          .join();
    } catch (CompletionException e) {
      LOG.warn("the root was not told who has wearable {}: {}", wearable, e.getMessage());
    }
  }

  private String checkedPlace(Admission admission) {
    Integer wearable = admission.wearable();
    if (wearable != null) {
      requireWearable(wearable);
    }
    if (admission.bed() < 0 || admission.bed() > beds.size()) {
      throw new Refused("The ward file has no bed " + admission.bed() + ".");
    }
    return admission.bed() == 0 ? "" : beds.get(admission.bed() - 1).label();
  }

  private void requireWearable(int wearable) {
    if (ward.wearable(wearable).isEmpty()) {
      throw new Refused("The ward file has no wearable " + wearable + ".");
    }
  }

  private static String describe(Patient patient) {
    return "%s, %s, %s"
        .formatted(
            patient,
            patient.place().isEmpty() ? "no bed" : patient.place(),
            patient.wearable() == null ? "no wearable" : "wearable " + patient.wearable());
  }
}
