package org.inbed.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.inbed.event.AlarmKind;
import org.inbed.operator.LogEntry.What;
import org.junit.jupiter.api.Test;

class PatientsTest extends StoreFixture {
  @Test
  void entriesKeepTheirPatientWhenTheWearableMovesOn() {
    Patient first = admit("AB", "", 1, 42);
    raise(42, 1);
    store.patients().discharge(first.id());
    Patient second = admit("CD", "", 2, 42);
    log(entry(What.CLEARED, AlarmKind.FALL, 42, 1, "", ""));
    raise(42, 2);
    assertThat(store.log().page(LogQuery.ALL, 9))
        .extracting(e -> e.abbreviation() + " " + e.place())
        .containsExactly("CD Bed 2", "AB Bed 1", "AB Bed 1");
    assertThat(alarmIds(LogQuery.ALL.withPatient(second.id()))).containsExactly(2L);
  }

  @Test
  void noTwoPatientsShareABedOrAWearable() {
    admit("AB", "", 1, 42);
    assertThatThrownBy(() -> admit("CD", "", 1, 43)).hasMessageContaining("Bed 1 is taken");
    assertThatThrownBy(() -> admit("CD", "", 2, 42)).hasMessageContaining("wearable 42");
    admit("EF", "", 0, null);
    admit("GH", "", 0, null);
    restart();
    assertThat(store.patients().current())
        .extracting(Patient::abbreviation)
        .containsExactly("EF", "GH", "AB");
  }

  @Test
  void erasureTakesTheNameOutOfTypedReasonsAndLeavesTheEntries() throws Exception {
    Patient patient = admit("QZX", "Wilhelmina Quaxley", 1, 42);
    raise(42, 1);
    log(entry(What.CLEARED, AlarmKind.FALL, 42, 1, "Ada", "Mrs quaxley (QZX) is in theatre"));
    assertThatThrownBy(() -> store.patients().erase(patient.id()))
        .hasMessageContaining("still on the ward");
    store.patients().discharge(patient.id());
    assertThat(Disk.bytesOf(file).contains("Quaxley")).isTrue();
    store.patients().erase(patient.id());

    String bytes = Disk.bytesOf(file);
    assertThat(List.of("uaxley", "Wilhelmina", "QZX")).noneMatch(bytes::contains);
    assertThat(store.patients().find(patient.id()).orElseThrow().erased()).isTrue();
    assertThat(store.log().page(LogQuery.ALL.withPatient(patient.id()), 9))
        .extracting(e -> e.abbreviation() + e.entry().detail())
        .containsExactly("Mrs [erased] ([erased]) is in theatre", "");
  }

  @Test
  void noCopyOfAnErasedNameSurvivesRenamingAndPageSplits() throws Exception {
    store.database().withWriter(sql -> sql.update("PRAGMA synchronous = OFF"));
    var random = new Random(1);
    List<Patient> all = new ArrayList<>();
    for (int i = 0; i < 120; i++) {
      all.add(admit("P", "Name" + i + "X" + "y".repeat(random.nextInt(150)), 0, null));
      int other = random.nextInt(all.size());
      String name = "Name" + other + "X" + "z".repeat(random.nextInt(190));
      store.patients().update(all.get(other).id(), new Admission("P", name, 0, null), "");
    }
    for (int i = 0; i < all.size(); i += 2) {
      store.patients().discharge(all.get(i).id());
      store.patients().erase(all.get(i).id());
    }
    String bytes = Disk.bytesOf(file);
    for (int i = 0; i < all.size(); i++) {
      assertThat(bytes.contains("Name" + i + "X")).as("patient %d", i).isEqualTo(i % 2 == 1);
    }
  }

  @Test
  void anErasureDuringASlowReadIsFinishedAfterIt() throws Exception {
    Patient patient = admit("QZX", "Quaxley", 1, 42);
    store.patients().discharge(patient.id());
    try (var reader = Disk.slowRead(store)) {
      store.patients().erase(patient.id());
      assertThat(Disk.bytesOf(file).contains("Quaxley")).isTrue();
    }
    store.maintain();
    assertThat(Disk.bytesOf(file).contains("Quaxley")).isFalse();
  }
}
