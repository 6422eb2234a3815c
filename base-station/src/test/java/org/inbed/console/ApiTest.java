package org.inbed.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.inbed.station.Rig.eventually;
import static org.inbed.store.UserRole.ADMINISTRATOR;
import static org.inbed.store.UserRole.NURSE;
import static org.inbed.store.UserRole.VIEWER;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.inbed.event.AlarmKind;
import org.inbed.operator.Commit;
import org.inbed.operator.LogEntry;
import org.junit.jupiter.api.Test;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class ApiTest extends Served {
  @Test
  void theOpenApiFileListsEveryRouteWithItsRole() {
    Map<String, String> documented = new TreeMap<>();
    for (var path : specification().get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        documented.put(
            method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(),
            method.getValue().get("x-role").asText());
      }
    }
    assertThat(documented).isEqualTo(console.routes());
  }

  @Test
  void everyAnswerFitsItsSchemaAndHasNoOtherField() {
    Client admin = as(ADMINISTRATOR);
    admin.send("POST", "patients", Map.of("abbreviation", "AB", "bed_id", 1, "wearable", 42)).ok();
    admin.send("POST", "tokens", Map.of("name", "t", "role", "nurse")).ok();
    rig.hear(42, AlarmKind.FALL);
    rig.store.history().record(rig.station.network());
    JsonNode specification = specification();
    specification
        .findParents("properties")
        .forEach(object -> ((ObjectNode) object).put("additionalProperties", false));
    int checked = 0;

    for (var path : specification.get("paths").properties()) {
      JsonNode schema = path.getValue().at("/get/responses/200/content/application~1json/schema");
      for (String device : schema.isMissingNode() ? List.<String>of() : List.of("1", "42")) {
        JsonNode whole =
            schema.<ObjectNode>deepCopy().set("components", specification.get("components"));
        JsonNode answer = admin.get(path.getKey().replace("{id}", device)).ok();
        assertThat(
                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                    .getSchema(whole)
                    .validate(answer))
            .as(path.getKey())
            .isEmpty();
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(20);
  }

  @Test
  void theStreamFollowsAnAlarmAndFallsSilentWhenTheStationStops() {
    Client admin = as(ADMINISTRATOR);
    admin
        .send(
            "POST",
            "patients",
            Map.of("abbreviation", "AB", "name", "Alma Berg", "bed_id", 2, "wearable", 42))
        .ok();
    List<String> stream = as(VIEWER).listen();
    eventually(() -> assertThat(stream).contains("data: {\"alarms\":[]}"));

    long id = rig.hear(42, AlarmKind.RISING);
    eventually(
        () ->
            assertThat(stream)
                .anyMatch(
                    line -> line.contains("\"patient\":\"AB\",\"room\":\"A|B & C\",\"bed\":2")));
    assertThat(stream).noneMatch(line -> line.contains("Alma"));
    assertThat(admin.send("POST", "alarms/" + id + "/end", Map.of("reason", " ")).status())
        .isEqualTo(400);
    admin.send("POST", "alarms/" + id + "/end", Map.of("reason", "seen in person")).ok();
    assertThat(admin.post("alarms/" + id + "/on-my-way").status()).isEqualTo(404);
    eventually(() -> assertThat(admin.get("log?what=cleared").text()).contains("seen in person"));

    rig.station.close();
    assertThat(admin.get("alarms").status()).isEqualTo(503);
    List<String> late = admin.listen();
    await().during(Duration.ofMillis(1500)).until(late::isEmpty);
  }

  @Test
  void aPatientIsAdmittedMovedDischargedAndErased() {
    Client admin = as(ADMINISTRATOR);
    String path =
        "patients/"
            + admin
                .send(
                    "POST",
                    "patients",
                    Map.of("abbreviation", "Zq", "name", "Zoë Quist", "bed_id", 1, "wearable", 42))
                .ok()
                .get("id");
    assertThat(admin.send("POST", "patients", Map.of("abbreviation", "X", "wearable", 42)).status())
        .isEqualTo(409);
    assertThat(
            admin
                .send(
                    "PUT",
                    path,
                    Map.of("abbreviation", "Zq", "name", "Zoë Quist", "bed_id", 2, "wearable", 42))
                .ok()
                .get("place")
                .asText())
        .endsWith("bed 2");
    assertThat(admin.post(path + "/erase").status()).isEqualTo(409);
    admin.post(path + "/discharge").ok();
    assertThat(admin.get("log.csv").text()).contains("Zq");

    admin.post(path + "/erase").ok();

    assertThat(admin.get("log.csv").text() + admin.get("patients/discharged").text())
        .contains("Discharged")
        .doesNotContain("Zq", "Quist");
  }

  @Test
  void theExportHoldsEveryMatchOnceAndNoFormula() {
    List<LogEntry> entries =
        IntStream.range(0, 2500)
            .mapToObj(i -> LogEntry.of(0, LogEntry.What.MUTED, 42, "@x", "=1+" + i + ";-2"))
            .toList();
    rig.store.commit(new Commit(entries, new byte[0]), 0);
    Client nurse = as(NURSE);

    List<String> lines = nurse.get("log.csv?what=muted&device=42").text().lines().toList();

    assertThat(lines).hasSize(2501).doesNotHaveDuplicates();
    assertThat(lines.get(2500)).endsWith(",'@x,'=1+0;'-2");
    JsonNode page = nurse.get("log?what=muted&limit=2").ok();
    assertThat(
            nurse
                .get("log?what=muted&before=" + page.get("next_before"))
                .ok()
                .at("/events/0/detail")
                .asText())
        .isEqualTo("=1+2497;-2");
    assertThat(nurse.get("log?what=muted&to=2001-01-01T00:00:00Z").ok().get("events")).isEmpty();
  }

  @Test
  void badRequestsNameTheirFault() {
    Client admin = as(ADMINISTRATOR);
    Map.of(
            "{",
            "not valid JSON",
            "[]",
            "object",
            "{\"days\": \"9\"}",
            "whole number",
            "{\"days\": 1e99}",
            "whole number",
            "{\"dayz\": 9}",
            "Unknown field",
            "[".repeat(5000),
            "not valid JSON",
            "x".repeat(20_000),
            "too large")
        .forEach(
            (body, fault) -> {
              var reply = admin.send("PUT", "retention", body);
              assertThat(reply.status()).isIn(400, 413);
              assertThat(reply.json().get("error").asText()).contains(fault);
            });
    for (String path :
        List.of(
            "log?from=yesterday",
            "log.csv?what=x",
            "log?limit=1001",
            "devices/x",
            "devices/1/history?hours=0")) {
      assertThat(admin.get(path).status()).as(path).isEqualTo(400);
    }
    assertThat(admin.get("devices/99999999999").status()).isEqualTo(404);
    assertThat(
            admin
                .send("POST", "devices/1/settings", Map.of("name", "tx_power_dbm", "value", 99))
                .text())
        .contains("-40 to 20");
    assertThat(
            admin
                .send("POST", "devices/1/settings", Map.of("name", "impact", "value", 2000))
                .text())
        .contains("no setting");
    assertThat(admin.send("PATCH", "policy", Map.of("heart_rate_low_bpm", 200)).text())
        .contains("below");
  }

  private JsonNode specification() {
    return new ObjectMapper()
        .valueToTree(
            new Load(LoadSettings.builder().build())
                .loadFromString(stranger().get("openapi.yaml").text()));
  }
}
