package org.inbed.bench.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.inbed.bench.live.LiveWard.BASE;
import static org.inbed.bench.live.LiveWard.NURSE;
import static org.inbed.bench.live.LiveWard.WEARABLE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.inbed.daemon.Service;
import org.inbed.event.AlarmKind;
import org.inbed.operator.LogEntry;
import org.inbed.operator.LogEntry.What;
import org.inbed.radio.SendResult;
import org.inbed.store.LogQuery;
import org.inbed.store.LoggedEvent;
import org.inbed.testing.Cli;
import org.inbed.testing.Needs;
import org.inbed.ward.Point;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Seven processes live through one story, since starting them costs more than any chapter. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class EndToEndTest {
  @TempDir static Path folder;
  static LiveWard ward;
  static Browser administrator;

  @BeforeAll
  static void start() throws IOException {
    Needs.program("socat");
    ward = new LiveWard(folder);
    ward.start(1, 2, 3, 4, NURSE, WEARABLE);
    administrator = Browser.setUpConsole(ward);
  }

  @AfterAll
  static void stop() throws IOException {
    if (ward != null) {
      ward.close();
    }
  }

  @Test
  @Order(1)
  void anAlarmCrossesThreeHopsAndTheNurseClearsIt() throws IOException {
    ward.await("two tiers", () -> List.of(1, 2).containsAll(List.of(parentOf(3), parentOf(4))));

    LogEntry raised = raiseAndAwait();

    assertThat(raised.what()).isEqualTo(What.RAISED);
    assertThat(raised.firstRelay()).isIn(3, 4);
    var phone = new Browser(ward.daemon(NURSE).status().path("page_url").asText());
    ward.await("the nurse's page", () -> phone.get("alarms").contains("Room 1, bed 1"));

    ward.air().move(NURSE, new Point(30, 0.05));
    awaitLogged(LogQuery.ALL.withAlarmId(raised.alarmId()).withWhat(What.CLEARED), "nurse 201");
    ward.await("a clear page", () -> !phone.get("alarms").contains("rising"));
    ward.air().move(NURSE, new Point(2, 0));
  }

  @Test
  @Order(2)
  void itArrivesWithARelayKilled() throws IOException {
    DaemonProcess victim = ward.daemon(parentOf(raiseAndAwait().firstRelay()) == 2 ? 2 : 1);
    victim.kill();

    raiseAndAwait();

    victim.start();
    ward.await("its return", victim::routed);
  }

  @Test
  @Order(3)
  void itArrivesWithARelayFrozen() throws Exception {
    int frozen = parentOf(raiseAndAwait().firstRelay()) == 2 ? 2 : 1;
    signal("STOP", frozen);
    try {
      raiseAndAwait();
    } finally {
      signal("CONT", frozen);
    }
    ward.await("its return", ward.daemon(frozen)::routed);
  }

  @Test
  @Order(4)
  void itWaitsForAnUnpluggedDongleOfEitherKind() throws IOException {
    for (int first : List.of(3, 4)) {
      int before = ward.risings().size();
      for (int relay : List.of(3, 4)) {
        ward.air().unplug(relay);
        ward.await("the fault", () -> problems(relay).contains("radio-" + relay));
      }
      ward.daemon(WEARABLE).inject("rising");
      assertThat(Cli.run("status", ward.daemon(first).config()).status()).isOne();
      assertThat(ward.risings()).hasSize(before);

      ward.air().plug(first);

      ward.await("the alarm", () -> ward.risings().size() > before);
      assertThat(ward.risings().get(before).entry().firstRelay()).isEqualTo(first);
      ward.air().plug(first == 3 ? 4 : 3);
      ward.await("both relays", () -> problems(3).equals("[]") && problems(4).equals("[]"));
    }
  }

  @Test
  @Order(5)
  void remoteCommandsAreCarriedOutConfirmedAndAudited() {
    DaemonProcess relay = ward.daemon(3);
    assertThat(relay.log()).doesNotContain("DEBUG");

    command(3, "log_level", 3, "log_level = 3");
    command(3, "tx_power_dbm", 1, "tx_power_dbm = 1");
    command(3, "risk_threshold_dbm", -95, "risk_threshold_dbm = -95");
    command(3, "risk_area", 1, "risk_area = 1");
    command(3, "restart", 1, "restart");

    ward.await("the restart", () -> relay.log().matches("(?s).*restarting.*starts.*DEBUG.*"));
    ward.await("event 16", () -> !ward.log(LogQuery.ALL.withAlarm(AlarmKind.RISK_AREA)).isEmpty());
    command(3, "risk_area", 0, "risk_area = 0");
    command(3, "log_level", 2, "log_level = 2");
  }

  @Test
  @Order(6)
  void revokingADeviceRotatesTheKeyAndLosesNoAlarm() throws IOException {
    int before = ward.risings().size();
    ward.provision("--revoke=" + NURSE);
    assertThat(ward.daemon(BASE).stop()).isZero();
    ward.daemon(WEARABLE).inject("rising");
    ward.daemon(BASE).start();

    for (int id : List.of(1, 2, 3, 4, WEARABLE)) {
      ward.await("the new key at " + id, () -> keyOf(id) == 2);
      ward.daemon(WEARABLE).inject("rising");
    }

    ward.await("all receipts", () -> ward.daemon(WEARABLE).kept() == 0);
    assertThat(ward.risings()).hasSize(before + 6);
    assertThat(keyOf(NURSE)).isOne();
    ward.daemon(NURSE).kill();
  }

  @Test
  @Order(7)
  void sigtermSwitchesBothKindsOfRadioOff() throws IOException {
    // The revoked nurse's radio is free to try theirs.
    ward.air().move(NURSE, new Point(12, 0));
    try (var caller = new Caller(ward, NURSE)) {
      for (int relay : List.of(1, 2)) {
        ward.await("an acknowledgement", () -> caller.call(relay) == SendResult.SENT);

        assertThat(ward.daemon(relay).stop()).isZero();

        ward.await("silence", () -> caller.call(relay) == SendResult.NO_ACK);
        assertThat(Stream.generate(() -> caller.call(relay)).limit(5))
            .doesNotContain(SendResult.SENT);
      }
    }
    assertThat(Cli.run("status", ward.daemon(1).config()).out()).contains("is not running");
  }

  @Test
  @Order(8)
  void underSystemdARelayReportsReadinessFeedsTheWatchdogAndExitsToRestart() throws Exception {
    Needs.program("systemd-notify");
    Path socket = folder.resolve("notify");
    Path heard = folder.resolve("notify.log");
    Path capture = folder.resolve("relay-1.pcap");
    Process systemd =
        new ProcessBuilder("socat", "-u", "UNIX-RECVFROM:" + socket + ",fork", "-")
            .redirectOutput(heard.toFile())
            .start();
    DaemonProcess relay = ward.daemon(1);
    try {
      ward.await("the socket", () -> Files.exists(socket));
      relay.start(
          Map.of("NOTIFY_SOCKET", "" + socket, "WATCHDOG_USEC", "4000000", "JOURNAL_STREAM", "1:1"),
          "--pcap=" + capture);
      ward.await("a route", relay::routed);
      ward.await(
          "the live capture",
          () -> Cli.run("decode", capture, "--config", relay.config()).out().contains("beacon"));

      ward.await("the watchdog", () -> contentOf(heard.toFile()).contains("WATCHDOG=1"));

      Browser.signIn(ward).set(1, "restart", 1);

      ward.await("the exit", () -> !relay.process().isAlive());
      assertThat(relay.process().exitValue()).isEqualTo(Service.RESTART);
      assertThat(heard).content().startsWith("READY=1");
      assertThat(relay.log()).contains("\n<6>relay 1 starts");
    } finally {
      systemd.destroy();
      relay.kill();
      relay.start();
      ward.daemon(2).start();
    }
  }

  @Test
  @Order(9)
  void aShortSoakRecordsEachAlarmOnce() throws Exception {
    Soak soak = Soak.run(ward, 50, Duration.ofMillis(200), Duration.ofMillis(2400), raised -> {});

    assertThat(soak.kills()).isEqualTo(4);
    assertThat(soak.recorded()).as(ward::logs).isEqualTo(50);
    assertThat(soak.distinct()).isEqualTo(50);
    assertThat(soak.settled()).as(ward::logs).isTrue();
  }

  private static LogEntry raiseAndAwait() throws IOException {
    int before = ward.risings().size();
    ward.daemon(WEARABLE).inject("rising");
    ward.await("the receipt", () -> ward.daemon(WEARABLE).kept() == 0);
    List<LoggedEvent> risings = ward.risings();
    assertThat(risings).hasSize(before + 1);
    return risings.get(before).entry();
  }

  private static void command(int device, String name, int value, String logged) {
    administrator.set(device, name, value);
    awaitLogged(
        LogQuery.ALL.withDevice(device).withWhat(What.COMMAND_CONFIRMED).withText(logged),
        Browser.ADMINISTRATOR);
  }

  private static void awaitLogged(LogQuery query, String by) {
    ward.await("a log entry by " + by, () -> !ward.log(query).isEmpty());
    assertThat(ward.log(query).get(0).entry().by()).isEqualTo(by);
  }

  private static void signal(String name, int id) throws Exception {
    String command = "kill -" + name + " " + ward.daemon(id).process().pid();
    assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
  }

  private static int parentOf(int id) {
    return ward.daemon(id).status().path("parent").asInt(-1);
  }

  private static int keyOf(int id) {
    return ward.daemon(id).status().path("key_epoch").asInt();
  }

  private static String problems(int id) {
    return ward.daemon(id).status().path("problems").toString();
  }
}
