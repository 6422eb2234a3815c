package org.inbed.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.demo.Browser.eventually;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.inbed.testing.Needs;
import org.inbed.ward.Ward;
import org.inbed.ward.Wearable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * The console in Chromium, over the demo's ward in real time. The tests share it, each with its own
 * beds. Those that need a settled tree come last, so that they need not wait for it.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BrowserTest {
  private static final int LATE = Order.DEFAULT + 1;
  private static final String COUNT_TONES =
      """
      window.tones = 0;
      const start = OscillatorNode.prototype.start;
      OscillatorNode.prototype.start = function (at) { window.tones++; start.call(this, at); };
      """;

  @TempDir static Path folder;
  private static Browser browser;
  private static Demo demo;

  @BeforeAll
  static void start() {
    browser = new Browser(folder);
    Ward ward = Demo.builtInWard();
    List<Wearable> wearables = new ArrayList<>(ward.wearables());
    Wearable last = wearables.remove(wearables.size() - 1);
    Optional<Path> fall = Optional.of(Needs.root().resolve("config/recordings/thigh-fall.csv"));
    wearables.add(new Wearable(last.id(), last.at(), last.batteryV(), fall, "thigh"));
    demo = new Demo(ward.withWearables(wearables), folder.resolve("demo.db"), 0, false);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
    if (demo != null) {
      demo.close();
    }
  }

  @BeforeEach
  void enter() {
    browser.open(demo.console.signInLink(Demo.USER));
    browser.waitFor(".line.live");
  }

  @AfterEach
  void nothingWentWrongOnThePage() {
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  @Order(1)
  void blockedSoundIsAnnouncedUntilAClick() {
    browser.expect(".no-sound", "blocked");
    browser.press(".no-sound", "Turn sound on");
    browser.expectNo(".no-sound");
  }

  @Test
  void aNewNurseSignsInWithHerPasswordAndSeesNoSettings() {
    browser.go("settings");
    browser.press("main", "Add a user");
    browser.type("name", "Ada");
    browser.type("password", "a long password");
    browser.press("dialog", "Add");
    browser.expect("main td", "Ada");
    browser.go("account");
    browser.press("main", "Sign out");

    browser.waitFor(".entrance");
    browser.type("name", "ada");
    browser.type("password", "the wrong password\n");
    browser.expect(".refusal", "wrong");
    browser.type("password", "a long password\n");

    browser.expect(".who", "Ada");
    assertThat(browser.text("nav")).contains("Log").doesNotContain("Settings");
  }

  @Test
  void aRisingCannotBeCancelledAndEndsWhenANurseComes() {
    browser.script(COUNT_TONES);
    String card = raise(121, "rising");
    browser.expect(
        card,
        "Getting up",
        "Room 11, bed 1",
        demo.station.store().patients().wearing(121).orElseThrow().abbreviation());
    eventually(() -> assertThat((Long) browser.script("return tones")).isPositive());
    assertThat(flashHertz(card)).isBetween(0.4, 0.8);

    assertThat(browser.text(card + " button")).doesNotContain("Dismiss");
    Object id = browser.script("return document.querySelector(arguments[0]).dataset.key", card);
    assertThat(browser.fetch("POST", "alarms/" + id + "/dismiss", ""))
        .startsWith("409")
        .contains("Only restlessness");
    browser.press(card, "On my way");
    browser.press(card, "Mute 2 min");
    browser.expect(card, "demo is on the way", "Muted for");

    browser.press(".demo", "Send a nurse");

    browser.expectNo(card);
    eventually(
        () ->
            assertThat(browser.fetch("GET", "log?what=cleared&device=121", ""))
                .contains("nurse 20"));
  }

  @Test
  void aFallComesFirstAndEndsWithAReasonWhileRestlessnessIsDismissed() {
    String restless = raise(101, "restlessness");
    String fall = raise(105, "fall");
    assertThat(browser.count(fall + " ~ " + restless)).isOne();
    assertThat(flashHertz(fall)).isBetween(1.4, 2.8);

    browser.press(restless, "Dismiss");
    browser.press(fall, "End…");
    browser.type("reason", "The wearable was dropped\n");

    browser.expectNo(fall + "," + restless);
    eventually(
        () -> assertThat(browser.fetch("GET", "log?what=cleared", "")).contains("was dropped"));
  }

  @Test
  void aPatientIsDischargedAndErasedAndAnotherTakesTheBed() {
    browser.go("patients");
    browser.press("tbody tr:nth-child(10)", "Discharge…");
    browser.press("dialog", "Discharge");
    browser.expect(".card + .card", "Simulated patient 110");
    browser.press(".card + .card", "Erase…");
    browser.press("dialog", "Erase");
    browser.expect(".card + .card", "Erased");
    assertThat(browser.text("main")).doesNotContain("Simulated patient 110");

    browser.press("main", "Admit a patient");
    browser.click("dialog [name=wearable] [value='110']");
    browser.type("abbreviation", "Ö.Z.\n");
    browser.expect("tbody tr:nth-child(10)", "Ö.Z.", "Room 5, bed 2", "Wearable 110");
  }

  @Test
  void aPatientsNameStaysText() {
    String markup = "<script>alert(1)</script>";
    browser.go("patients");
    browser.press("tbody tr:nth-child(3)", "Move or edit");
    browser.type("abbreviation", markup);
    browser.type("name", "<img src=x>\n");
    browser.expect("tbody tr:nth-child(3)", markup, "<img src=x>");
    browser.press("tbody tr:nth-child(4)", "Move or edit");
    browser.type("abbreviation", "=1+1\n");
    browser.expect("tbody tr:nth-child(4)", "=1+1");

    browser.go("alarms");
    String card = raise(103, "restlessness");
    browser.expect(card, markup);
    assertThat(browser.count("body script")).isZero();
    browser.press(card, "Dismiss");
    browser.go("log");
    browser.expect("tbody", markup, "=1+1");
    assertThat(browser.count("body script")).isZero();
    assertThat(browser.fetch("GET", "log.csv", "")).contains("'=1+1").doesNotContain(",=1+1");
  }

  @Test
  void aPageThatIsCutOffSaysSoAloudAndRecovers() throws IOException {
    int port = URI.create(demo.console.url()).getPort();
    try (var cable = new Cable(port)) {
      browser.open("http://127.0.0.1:" + cable.port());
      browser.waitFor(".line.live");
      browser.click(".brand");
      browser.script(COUNT_TONES);

      // The page's clock stops short of 5 s of silence, however slow this machine is.
      browser.script(
          """
          const { live } = await import('/lib/live.js');
          const now = performance.now.bind(performance);
          performance.now = () => Math.min(now(), live.heardAt + 4500);
          """);

      cable.dead = true;

      browser.expect(".cut-off", "No connection");
      assertThat(browser.text("main")).doesNotContain("No alarms");
      eventually(() -> assertThat((Long) browser.script("return tones")).isPositive());
      browser.script("delete performance.now");
      cable.dead = false;
      browser.waitFor(".line.live");
      browser.open("about:blank");
    }
  }

  @Test
  @Order(LATE)
  void aRelaysPageTracesItsRouteAndASettingIsConfirmed() {
    browser.go("device/16");
    browser.expect(".route", "Base station");
    assertThat(browser.count(".route .hop")).isGreaterThanOrEqualTo(4);
    browser.waitFor(".plots canvas");
    browser.press("tr[data-key^=log_level]", "Change");
    browser.choose("value", 1);
    browser.press("dialog", "Send");
    browser.expect("tr[data-key^=log_level]", "warn");
  }

  @Test
  @Order(LATE + 1)
  void aRelayDiesAndTheMapReroutesWithoutMoving() {
    browser.go("network");
    browser.waitFor(".link.parent[data-key^='8-']");
    int parent =
        demo.station.network().nodes().stream()
            .filter(node -> node.id() == 8)
            .findAny()
            .orElseThrow()
            .parent();
    browser.choose("relay", parent);
    Object before = browser.relayPlaces();

    browser.press(".demo", "Switch off");

    browser.waitFor("a.relay.down[data-key='" + parent + "']");
    browser.waitFor(".link.parent:not(.stale)[data-key^='8-']:not([data-key='8-" + parent + "'])");
    browser.expect(".problem:first-child", "Relay " + parent + " in ", "is silent", "plug");
    assertThat(browser.relayPlaces()).isEqualTo(before);
  }

  @Test
  @Order(LATE + 2)
  void aRecordedFallEndsAsAnAlarm() {
    browser.expect(".alarm[data-kind=fall][data-device='124']", "Fall", "Room 12, bed 2");
  }

  private static String raise(int wearable, String event) {
    browser.choose("wearable", wearable);
    browser.choose("event", event);
    browser.press(".demo", "Raise event");
    String card = ".alarm[data-kind=" + event + "][data-device='" + wearable + "']";
    browser.waitFor(card);
    return card;
  }

  private static double flashHertz(String card) {
    String code =
        "return getComputedStyle(document.querySelector(arguments[0]), '::before').animationDuration";
    return 1
        / Double.parseDouble(((String) browser.script(code, card + " .lamp")).replace("s", ""));
  }
}
