package org.inbed.demo;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.demo.Browser.eventually;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.inbed.detect.Sample;
import org.inbed.detect.Setting;
import org.inbed.event.NodeSetting;
import org.inbed.role.SensingWearable;
import org.inbed.sim.run.DeviceHost;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.ward.Interferer;
import org.inbed.ward.Point;
import org.inbed.ward.Step;
import org.inbed.ward.Ward;
import org.inbed.ward.WardFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the pages say of troubles that take minutes to show, which here are virtual ones. */
class TroubleInBrowserTest {
  private static final Ward WARD = Demo.builtInWard();

  @TempDir static Path downloads;
  private static Browser browser;

  @TempDir Path folder;
  private FastWard ward;

  @BeforeAll
  static void start() {
    browser = new Browser(downloads);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void leave() {
    browser.open("about:blank");
    ward.close();
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void wifiNearTwoRelaysIsNamedWithItsAreaAndItsCause() {
    var wifi =
        new Interferer(
            new Point(23.5, 6.5),
            0,
            0.6,
            ofMillis(20),
            Optional.empty(),
            ofMinutes(3),
            Optional.empty(),
            Optional.empty());
    open(WARD.withInterferers(List.of(wifi)), "network");

    ward.pass(ofMinutes(6));

    browser.expect(
        ".problem[data-kind=busy_channel]",
        "busy around",
        "South corridor",
        "Wi-Fi",
        "Relay 15",
        "found the channel busy",
        "got no acknowledgement");
  }

  @Test
  void aDeadRelayIsNotMistakenForNoiseAtTheOneThatTakesOver() {
    open(WARD, "network");

    ward.apply(fault(9, Step.Fault.POWER_OFF, Optional.empty()));
    ward.pass(ofMinutes(3));

    browser.expect(".problem:first-child", "Relay 9 in Day room is silent");
    browser.expect(".problem[data-kind=single_point_of_failure]", "Relay 8", "South corridor");
    assertThat(browser.text(".problem[data-kind=no_acknowledgement]")).isEmpty();
  }

  @Test
  void aThirdOfTheReportsAreLostAndNoRelayMovesOrVanishesWhileOldDataShowsItsAge() {
    open(WARD, "network");
    Object places = browser.relayPlaces();

    List<Integer> unheard = List.of(2, 3, 12, 15, 16);
    unheard.forEach(relay -> ward.apply(fault(relay, Step.Fault.MUTE, Optional.empty())));
    ward.pass(ofMinutes(11));

    for (int relay : unheard) {
      browser.waitFor(".link.parent.stale[data-key^='" + relay + "-']");
      eventually(
          () ->
              assertThat(browser.text("tr[data-key='" + relay + "'] [data-label=Measured]"))
                  .containsPattern("1\\d min ago"));
    }
    assertThat(browser.text(".link.stale text")).contains("min old");
    assertThat(browser.relayPlaces()).isEqualTo(places);
    assertThat(browser.count("a.wearable")).isEqualTo(WARD.wearables().size());
  }

  @Test
  void theBaseRadioGoesDeafAndOneAlarmListsTheUnwatchedBeds() {
    open(WARD, "alarms");

    ward.apply(fault(Ward.BASE_ID, Step.Fault.DEAF, Optional.of(ofMinutes(2))));
    ward.pass(ofMinutes(1));

    browser.expect(".alarm", "Base radio failed", "Room 1 (beds 1, 2)", "Room 12 (beds 1, 2)");
    assertThat(browser.count(".alarm")).isOne();
    ward.pass(ofMinutes(3));
    browser.expect(".calm", "No alarms");
  }

  @Test
  void aSpareWearableInADrawerRingsUntilItIsSetAside() {
    open(WARD, "alarms");
    // As in a new ward, where every wearable is watched and no patient has one yet.
    ward.station
        .store()
        .patients()
        .discharge(ward.station.store().patients().wearing(101).orElseThrow().id());
    ward.apply(fault(101, Step.Fault.POWER_OFF, Optional.empty()));
    ward.pass(ofMinutes(1));
    browser.expect(".alarm", "Wearable silent", "Wearable 101");

    browser.press(".alarm", "Set aside…");
    browser.press("dialog", "Set aside");

    browser.expect(".calm", "No alarms");
    ward.pass(ofMinutes(1));
    browser.go("device/101");
    browser.expect(".title", "Not worn");
  }

  @Test
  void aHeartRateIsShownAndRingsOnceItsLimitIsLowered() {
    open(WARD, "patients");
    ward.act(() -> ward.network.device(101).callWearable(wearable -> wearable.setHeartRate(110)));
    ward.pass(ofMinutes(1));
    browser.expect("tbody tr:first-child", "110 bpm");
    assertThat(ward.station.alarms()).isEmpty();

    browser.go("settings");
    browser.type("high", "100\n");
    browser.expect(".toast", "saved");
    ward.pass(ofMinutes(1));

    browser.go("alarms");
    browser.expect(".alarm", "Heart rate", "Room 1, bed 1", "110 beats a minute");
  }

  @Test
  void aWearablesPageShowsItsTiltOnceReportingIsOn() throws Exception {
    Path recording = Needs.root().resolve("config/recordings/thigh-rising.csv");
    String yaml = "{base: {at: [0, 0]}, wearables: [{id: 101, at: [3, 0], recording: '%s'}]}";
    open(WardFile.parse("tilt.yaml", yaml.formatted(recording)), "device/101");
    int reporting = NodeSetting.DETECTOR_KEYS + Setting.REPORTING.key();
    ward.station.submit((base, now) -> base.command(now, 101, reporting, 2, Demo.USER)).get();

    DeviceHost host = ward.network.device(101);
    for (int second = 0; second < 30; second++) {
      ward.pass(Duration.ofSeconds(1));
      Sample tilted = Sample.motion(host.nowMicros(), 0.5, second % 2 / 500.0, 0.866);
      ward.act(() -> host.call(node -> ((SensingWearable) node).onSample(tilted.micros(), tilted)));
    }

    browser.expect("main", "Tilt", "Pitch", "30");
  }

  @Test
  void theMeasuredLinksAnswerWhatIfThisRelayDies() {
    open(WARD, "device/6");
    Path trace = downloads.resolve("links.k7.gz");

    browser.press("main", "Measured links (K7)");
    eventually(() -> assertThat(trace).isNotEmptyFile());
    String command =
        browser.text(".command").replace("inbed ", "") + " --alarms 20 --duration 4m --json";
    Cli run =
        Cli.run(
            Arrays.stream(command.split(" "))
                .map(word -> word.equals("links.k7.gz") ? trace : word)
                .toArray());

    assertThat(command).contains("--kill 6");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().at("/alarms/delivered").asInt()).isEqualTo(20);
  }

  private void open(Ward plan, String page) {
    ward = new FastWard(plan, folder.resolve("ward.db"));
    browser.open(ward.console.signInLink(Demo.USER));
    browser.waitFor(".line.live");
    browser.go(page);
  }

  private static Step fault(int device, Step.Fault fault, Optional<Duration> lasts) {
    return new Step.DeviceFault(ZERO, device, fault, lasts, Optional.empty());
  }
}
