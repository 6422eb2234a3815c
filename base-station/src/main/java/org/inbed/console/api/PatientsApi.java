package org.inbed.console.api;

import static org.inbed.store.UserRole.ADMINISTRATOR;
import static org.inbed.store.UserRole.NURSE;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.inbed.console.http.Api;
import org.inbed.console.http.Body;
import org.inbed.console.http.Call;
import org.inbed.console.http.HttpError;
import org.inbed.station.Admissions;
import org.inbed.station.Station;
import org.inbed.store.Admission;
import org.inbed.store.Patient;
import org.inbed.store.Patients;
import org.inbed.ward.Ward;
import org.jspecify.annotations.Nullable;

/** The routes for patients. A viewer never gets a full name. */
public final class PatientsApi {
  private static final int MAX_DISCHARGED = 10_000;
  private static final long USUAL_DISCHARGED = 100;

  private record PatientView(
      long id,
      String abbreviation,
      String name,
      @Nullable Integer bedId,
      String place,
      @Nullable Integer wearable,
      String admitted,
      @Nullable String discharged,
      boolean erased) {}

  private final Admissions admissions;
  private final Patients patients;

  public PatientsApi(Station station) {
    admissions = station.admissions();
    patients = station.store().patients();
  }

  public void addTo(Api api) {
    api.quick("GET patients", NURSE, call -> views(patients.current()));
    api.slow("GET patients/discharged", ADMINISTRATOR, this::discharged);
    api.slow(
        "POST patients",
        ADMINISTRATOR,
        call -> view(admissions.admit(admission(call), call.user())));
    api.slow(
        "PUT patients/{id}",
        ADMINISTRATOR,
        call -> view(admissions.update(known(call), admission(call), call.user())));
    api.slow(
        "POST patients/{id}/discharge",
        ADMINISTRATOR,
        call -> view(admissions.discharge(known(call), call.user())));
    api.slow("POST patients/{id}/erase", ADMINISTRATOR, this::erase);
  }

  private Object discharged(Call call) {
    return views(
        patients.discharged(
            call.queryNumber("limit", 1, MAX_DISCHARGED).orElse(USUAL_DISCHARGED).intValue()));
  }

  private Object erase(Call call) {
    admissions.erase(known(call), call.user());
    return Api.DONE;
  }

  private long known(Call call) {
    return patients
        .find(call.id())
        .orElseThrow(() -> HttpError.notFound("There is no such patient."))
        .id();
  }

  private static Admission admission(Call call) {
    Body body = call.body("abbreviation", "name", "bed_id", "wearable");
    return new Admission(
        body.text("abbreviation"),
        body.has("name") ? body.text("name") : "",
        body.has("bed_id") ? body.integer("bed_id", 1, Integer.MAX_VALUE) : 0,
        body.has("wearable") ? body.integer("wearable", 1, Ward.MAX_ID) : null);
  }

  private static Object views(List<Patient> found) {
    return Map.of("patients", found.stream().map(PatientsApi::view).toList());
  }

  private static PatientView view(Patient patient) {
    Long discharged = patient.dischargedMillis();
    return new PatientView(
        patient.id(),
        patient.abbreviation(),
        patient.name(),
        patient.bed() == 0 ? null : patient.bed(),
        patient.place(),
        patient.wearable(),
        Instant.ofEpochMilli(patient.admittedMillis()).toString(),
        discharged == null ? null : Instant.ofEpochMilli(discharged).toString(),
        patient.erased());
  }
}
