package org.inbed.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.inbed.station.StationRig.eventually;

import ca.uhn.hl7v2.AcknowledgmentCode;
import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.app.HL7Service;
import ca.uhn.hl7v2.llp.MinLowerLayerProtocol;
import ca.uhn.hl7v2.model.Message;
import ca.uhn.hl7v2.parser.DefaultModelClassFactory;
import ca.uhn.hl7v2.protocol.ReceivingApplication;
import ca.uhn.hl7v2.util.StandardSocketFactory;
import ca.uhn.hl7v2.util.Terser;
import ca.uhn.hl7v2.util.idgenerator.InMemoryIDGenerator;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.SocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.inbed.event.AlarmKind;
import org.inbed.event.Priority;
import org.inbed.input.YamlNode;
import org.inbed.operator.Policy;
import org.inbed.station.Rig;
import org.inbed.store.Admission;
import org.inbed.store.Disk;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against HAPI's server, which parses and validates each message as version 2.6. */
class Hl7Test {
  private static final String NAME = "Zoë|O^Neil&~\\";

  @TempDir Path folder;
  final List<Message> received = new CopyOnWriteArrayList<>();
  final ExecutorService threads = Executors.newCachedThreadPool();
  volatile Predicate<Message> refuses = message -> false;
  volatile Predicate<Message> answersAmiss = message -> false;
  int port;
  Rig rig;
  Integrations feed;
  HL7Service server;

  @BeforeEach
  void startStation() throws IOException {
    port = Loopback.freePort();
    rig = new Rig(folder.resolve("ward.db"));
    rig.station.admissions().admit(new Admission("ZO", NAME, 2, 42), "Ada");
  }

  @AfterEach
  void stop() {
    feed.close();
    rig.close();
    if (server != null) {
      server.stop();
    }
    threads.shutdownNow();
  }

  @Test
  void anAlarmsLifeArrivesAsOneAlert() throws Exception {
    startServer();
    startFeed("patient_names: true\nreceiving_application: CALL");
    long id = rig.hear(42, AlarmKind.RISING);
    expectPhases("rising start");
    var urgent =
        new Policy(true, Map.of(AlarmKind.RISING, Priority.HIGH), Policy.Proximity.OFF, 0, 0);
    rig.station.submit((root, now) -> root.setPolicy(now, urgent, "Ada")).join();
    expectPhases("rising start", "rising escalate");
    rig.station.submit((root, now) -> root.onMyWay(now, id, "Ada")).join();
    expectPhases("rising start", "rising escalate", "rising update");
    rig.end(id, "in theatre");
    expectPhases("rising start", "rising escalate", "rising update", "rising end");

    Message start = received.get(0);
    assertThat(fields(start, "MSH-4", "MSH-5", "MSH-9-2", "MSH-12", "MSH-15", "MSH-21"))
        .containsExactly("w3", "CALL", "R40", "2.6", "AL", "IHE_PCD_ACM_001");
    assertThat(fields(start, "PID-3", "PID-5", "PV1-3-1", "PV1-3-2", "PV1-3-3", "OBR-4-2"))
        .containsExactly("1", NAME, "w3", "A|B & C", "2", "MDC_EVT_ALARM");
    assertThat(List.of(facet(start, 4), facet(start, 6), facet(start, 7)))
        .containsExactly("active", "PM", "SP");
    assertThat(facet(received.get(2), 5)).isEqualTo("alert-acknowledged");
    Message end = received.get(3);
    assertThat(List.of(facet(end, 4), facet(end, 6))).containsExactly("inactive", "PH");
    assertThat(fields(end, "OBR-29-2")).isEqualTo(fields(start, "OBR-3"));
    assertThat(received).extracting(m -> fields(m, "MSH-10")).doesNotHaveDuplicates();
    assertThat(received).extracting(m -> fields(m, "OBR-3")).doesNotHaveDuplicates();
  }

  @Test
  void aDeadCallSystemIsReportedAndGetsTheOpenAlarmsMostUrgentFirstWhenItReturns()
      throws Exception {
    startFeed("");
    rig.end(rig.hear(42, AlarmKind.RISING), "over before anyone could be paged");
    rig.hear(43, AlarmKind.RESTLESSNESS);
    long fall = rig.hear(42, AlarmKind.FALL);
    rig.expectAlarm(AlarmKind.RECEIVER_DOWN, "call system at 127.0.0.1:" + port);
    eventually(() -> assertThat(rig.receipts).contains(fall));
    assertThat(feed.receiversUp()).containsEntry("hl7", false);

    startServer();
    expectPhases("fall start", "restlessness start");
    eventually(() -> assertThat(rig.open(AlarmKind.RECEIVER_DOWN)).isEmpty());
    assertThat(received.get(0).encode()).doesNotContain("Neil", "ZO");
  }

  @Test
  void aMessageWithoutItsOwnAcknowledgementIsSentAgainUnchanged() throws Exception {
    answersAmiss = message -> true;
    startServer();
    startFeed("timeout: 500ms");
    long id = rig.hear(42, AlarmKind.FALL);
    rig.expectAlarm(AlarmKind.RECEIVER_DOWN, "no answer in 500ms");
    eventually(() -> assertThat(received).hasSizeGreaterThan(1));
    assertThat(received.get(1).encode()).isEqualTo(received.get(0).encode());

    // The start may have arrived, so its end is owed; but nobody is paged for it again.
    rig.end(id, "attended");
    expectPhases("fall start", "fall end");
  }

  @Test
  void aRefusedMessageIsReportedAndBlocksNoOther() throws Exception {
    refuses = message -> facet(message, 1).equals("fall");
    startServer();
    startFeed("");
    rig.hear(42, AlarmKind.FALL);
    rig.expectAlarm(AlarmKind.RECEIVER_DOWN, "refuses a message with AE");
    rig.hear(43, AlarmKind.RESTLESSNESS);
    eventually(() -> assertThat(phases()).contains("restlessness start"));
    refuses = message -> false;
    eventually(() -> assertThat(rig.open(AlarmKind.RECEIVER_DOWN)).isEmpty());
  }

  @Test
  void anAlertOfTheLastRunIsEndedAndNotStartedAgain() throws Exception {
    startServer();
    startFeed("");
    long id = rig.hear(42, AlarmKind.FALL);
    expectPhases("fall start");
    feed.close();
    rig.close();
    rig = new Rig(folder.resolve("ward.db"));
    rig.end(id, "attended");
    startFeed("");
    expectPhases("fall start", "fall end");
  }

  @Test
  void alarmsReachTheCallSystemWhileTheDiskHangs() throws Exception {
    startServer();
    startFeed("technical_alarms: false");
    try (var disk = Disk.hang(rig.store)) {
      rig.hear(43, AlarmKind.LOW_BATTERY);
      rig.end(waitedFor(rig.hear(42, AlarmKind.FALL)), "attended");
      expectPhases("fall start", "fall end");
    }
  }

  private long waitedFor(long alarmId) {
    eventually(() -> assertThat(received).isNotEmpty());
    return alarmId;
  }

  private void startFeed(String keys) {
    Hl7Config config = YamlNode.parse("hl7", Loopback.endpoint(port) + keys, Hl7Config::read);
    feed = Integrations.start(rig.station, "w3", Optional.empty(), Optional.of(config));
  }

  private void startServer() throws InterruptedException {
    var context = new DefaultHapiContext(threads);
    // R40 has the segments of R01, and HAPI's 2.6 knows them under that name.
    context.setModelClassFactory(
        new DefaultModelClassFactory() {
          @Override
          public Class<? extends Message> getMessageClass(
              String name, String version, boolean explicit) throws HL7Exception {
            return super.getMessageClass(name.replace("ORU_R40", "ORU_R01"), version, explicit);
          }
        });
    context.setLowerLayerProtocol(new MinLowerLayerProtocol(true));
    context.getParserConfiguration().setIdGenerator(new InMemoryIDGenerator());
    context.setSocketFactory(new LoopbackOnly());
    server = context.newServer(port, false);
    server.registerApplication("ORU", "R40", new CallSystem());
    server.startAndWait();
  }

  private void expectPhases(String... expected) {
    eventually(() -> assertThat(phases()).containsExactly(expected));
  }

  /** As a receiver sees them: a repeat of a control ID is the same message. */
  private List<String> phases() {
    return received.stream()
        .map(m -> List.of(fields(m, "MSH-10").get(0), facet(m, 1) + " " + facet(m, 3)))
        .distinct()
        .map(pair -> pair.get(1))
        .toList();
  }

  private static String facet(Message message, int number) {
    return get(
        message, "/PATIENT_RESULT/ORDER_OBSERVATION/OBSERVATION(" + (number - 1) + ")/OBX-5");
  }

  private static List<String> fields(Message message, String... names) {
    return List.of(names).stream().map(name -> get(message, "/." + name)).toList();
  }

  private static String get(Message message, String path) {
    try {
      synchronized (message) {
        return String.valueOf(new Terser(message).get(path));
      }
    } catch (HL7Exception e) {
      throw new AssertionError(path, e);
    }
  }

  private final class CallSystem implements ReceivingApplication<Message> {
    @Override
    public Message processMessage(Message message, Map<String, Object> metadata)
        throws HL7Exception {
      try {
        var code = refuses.test(message) ? AcknowledgmentCode.AE : AcknowledgmentCode.CA;
        Message ack = message.generateACK(code, null);
        if (answersAmiss.test(message)) {
          new Terser(ack).set("MSA-2", "another");
        }
        received.add(message);
        return ack;
      } catch (IOException e) {
        throw new HL7Exception(e);
      }
    }

    @Override
    public boolean canProcess(Message message) {
      return true;
    }
  }

  private final class LoopbackOnly extends StandardSocketFactory {
    @Override
    public ServerSocket createServerSocket() throws IOException {
      return new ServerSocket() {
        @Override
        public void bind(SocketAddress everywhere, int backlog) throws IOException {
          super.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), backlog);
        }
      };
    }
  }
}
