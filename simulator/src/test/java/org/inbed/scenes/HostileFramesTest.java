package org.inbed.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.inbed.event.AlarmKind.FALL;
import static org.inbed.event.AlarmKind.RELAY_DOWN;
import static org.inbed.event.AlarmKind.RISING;
import static org.inbed.event.AlarmKind.UNKNOWN_EVENT;
import static org.inbed.event.AlarmKind.WEARABLE_SILENT;
import static org.inbed.node.Timers.MILLIS;
import static org.inbed.scenes.Rehearsal.BASE;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.inbed.event.NodeSetting;
import org.inbed.node.Counter;
import org.inbed.node.NodeConfig;
import org.inbed.operator.OpenAlarm;
import org.inbed.radio.Radio;
import org.inbed.role.NodeStatus;
import org.inbed.sim.air.AirFrame;
import org.inbed.sim.run.Host;
import org.inbed.wire.Ccm;
import org.inbed.wire.EndToEnd;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;
import org.inbed.wire.Key;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.Alarm;
import org.inbed.wire.proto.Contact;
import org.inbed.wire.proto.Downward;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Receipt;
import org.inbed.wire.proto.SetValue;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;
import org.inbed.wire.proto.Status;
import org.inbed.wire.proto.Upward;
import org.inbed.wire.proto.WearableFrame;
import org.junit.jupiter.api.Test;

/** Damaged, forged and replayed frames, and what the holder of a stolen device can do. */
class HostileFramesTest {
  /** Hands a frame to a device as if its radio had heard it. */
  private static void hear(Rehearsal ward, int device, int source, int destination, byte[] frame) {
    Host<?> host = ward.network().host(device);
    host.call(node -> node.onFrame(host.nowMicros(), source, destination, frame, -35));
  }

  private static void hear(Rehearsal ward, int device, AirFrame frame) {
    hear(ward, device, frame.source(), frame.destination(), frame.payload());
  }

  private static List<AirFrame> record(Rehearsal ward, int sender) {
    List<AirFrame> frames = new ArrayList<>();
    ward.network()
        .air()
        .observe(
            frame -> {
              if (frame.radio() == sender && !frame.isAck()) {
                frames.add(frame);
              }
            });
    return frames;
  }

  @Test
  void eachKindOfBadFrameIsCountedByItsReasonAndChangesNothing() {
    var ward = Rehearsal.settled(1, Wards.LINE);
    List<AirFrame> sent = record(ward, 3);
    ward.play("wearable: 43, event: fall").pass(30);
    byte[] good =
        sent.stream().filter(it -> it.destination() == 2).findFirst().orElseThrow().payload();

    expectOnly(ward, Counter.REPLAYED, 3, 2, good);
    expectOnly(ward, Counter.MALFORMED, 3, 2, Arrays.copyOf(good, 12));
    expectOnly(ward, Counter.MALFORMED, 3, 2, flipped(good, 0, 0x30));
    expectOnly(ward, Counter.UNKNOWN_KEY, 3, 2, flipped(good, 1, 4));
    for (int at = 2; at < good.length; at++) {
      expectOnly(ward, Counter.NOT_AUTHENTIC, 3, 2, flipped(good, at, 1));
    }
    expectOnly(ward, Counter.NOT_AUTHENTIC, 1, 2, good);
    expectOnly(ward, Counter.NOT_AUTHENTIC, 3, Radio.BROADCAST, good);
    ward.expectEachAlarmOnce();
  }

  private static byte[] flipped(byte[] frame, int at, int bits) {
    byte[] changed = frame.clone();
    changed[at] ^= (byte) bits;
    return changed;
  }

  private static void expectOnly(Rehearsal ward, Counter reason, int from, int to, byte[] frame) {
    NodeStatus before = ward.status(2);
    hear(ward, 2, from, to, frame);
    Map<String, Long> expected = new TreeMap<>(before.counters());
    expected.merge(reason.label(), 1L, Long::sum);
    assertThat(ward.status(2).counters()).isEqualTo(expected);
    assertThat(ward.status(2))
        .usingRecursiveComparison()
        .ignoringFields("counters")
        .isEqualTo(before);
  }

  @EachSeed
  void aStormOfDamageForgeryAndReplayRaisesAndEndsNothing(long seed) {
    var ward =
        Rehearsal.settled(
            seed,
            Wards.LINE + Wards.NURSE,
            "t: 90s, air: true, fault: corrupt, value: 0.03, for: 3m",
            "t: 90s, air: true, fault: forge, for: 3m",
            "t: 90s, air: true, fault: replay, for: 3m");
    long id = ward.play("wearable: 41, event: fall").pass(2).alarm(FALL, 41).id();
    ward.operate((base, now) -> base.end(now, id, Rehearsal.USER, "seen to")).pass(40);
    ward.play("wearable: 43, event: rising").pass(60).play("relay: 1, fault: wipe").pass(150);
    assertThat(ward.open())
        .as(ward.story())
        .extracting(OpenAlarm::kind, OpenAlarm::count)
        .containsExactly(tuple(RISING, 1));
    assertThat(ward.counted(2, Counter.NOT_AUTHENTIC)).isPositive();
    assertThat(ward.counted(2, Counter.REPLAYED)).isPositive();
    ward.expectEachAlarmOnce();
  }

  @EachSeed
  void aRecordingOfTheWearablePlayedAtTheNursesDeviceIsNoContact(long seed) {
    var ward = Rehearsal.settled(seed, Wards.LINE + Wards.NURSE);
    List<AirFrame> sent = record(ward, 43);
    ward.play("wearable: 43, event: fall").pass(20);
    List<AirFrame> recording = List.copyOf(sent);
    ward.pass(3);
    recording.forEach(frame -> hear(ward.pass(0.9), 200, frame));
    assertThat(ward.counted(200, Counter.STALE)).isEqualTo(recording.size());
    ward.staysOpen(10, FALL, 43);
  }

  @EachSeed
  void aDistantWearablesFramesRepeatedMomentsLaterAreNoContactAndNoRiskArea(long seed) {
    String yaml = Wards.LINE.replace("at: [15, 0]", "at: [15, 0], risk_area: Exit") + Wards.NURSE;
    var ward = Rehearsal.settled(seed, yaml);
    ward.network()
        .air()
        .observe(
            frame -> {
              if (frame.radio() == 43) {
                for (int listener : List.of(1, 200)) {
                  ward.network().kernel().after(100 * MILLIS, () -> hear(ward, listener, frame));
                }
              }
            });
    ward.play("wearable: 43, event: rising").pass(1).staysOpen(60, RISING, 43);
    assertThat(ward.open()).hasSize(1);
  }

  @EachSeed
  void aRecordingDoesNotKeepADeadWearableOrRelayAlive(long seed) {
    for (int dead : List.of(43, 3)) {
      var ward = Rehearsal.settled(seed, Wards.LINE);
      List<AirFrame> sent = record(ward, dead);
      ward.pass(120).network().device(dead).powerOff();
      int listener = dead == 3 ? 2 : 3;
      ward.play("relay: " + listener + ", fault: wipe");
      for (int second = 0; second < 30; second++) {
        hear(ward.pass(1), listener, sent.get(sent.size() - 1 - second % 10));
      }
      ward.opensWithin(0, dead == 3 ? RELAY_DOWN : WEARABLE_SILENT, dead);
    }
  }

  @EachSeed
  void aStolenRelayCannotEndAnAlarmByClaimingAContact(long seed) {
    var ward = Rehearsal.settled(seed, Wards.DIAMOND + Wards.NURSE);
    var thief = new Impostor(ward, 1);
    List<AirFrame> heard = record(ward, 41);
    ward.play("wearable: 41, event: fall").pass(10);
    // It opens the wearable's frame, so it even has the proof of presence.
    WearableFrame frame = opened(thief, heard.get(heard.size() - 1));
    Contact touch =
        Contact.newBuilder()
            .setWearable(41)
            .setEra(frame.getEra())
            .setTimeMs(frame.getTimeMs())
            .setPresence(frame.getPresence())
            .setTouchSinceMs(0)
            .build();
    Statement claim = Statement.newBuilder().setContact(touch).build();
    for (int signer : List.of(1, 200)) {
      Signed signed = new EndToEnd(signer, thief.config.deviceKey()).sign(claim);
      thief.sendUp(Upward.newBuilder().setSigned(signed));
    }
    ward.staysOpen(1, FALL, 41);
    assertThat(ward.counted(BASE, Counter.NOT_AUTHENTIC)).isEqualTo(2);

    Key nursesKey = ward.network().config().nodeConfig(200).deviceKey();
    thief.sendUp(Upward.newBuilder().setSigned(new EndToEnd(200, nursesKey).sign(claim)));
    ward.endsWithin(1, FALL, 41);
  }

  @EachSeed
  void aStolenRelayCannotTurnAFaintFrameIntoATouchByRepeatingItLoudly(long seed) {
    var ward =
        Rehearsal.settled(seed, Wards.DIAMOND + Wards.NURSE).play("nurse: 200, move_to: [12, 0]");
    var thief = new Impostor(ward, 1);
    List<AirFrame> heard = record(ward, 41);
    ward.play("wearable: 41, event: fall").pass(10);
    int frames = heard.size();
    ward.within(2, () -> heard.size() > frames).pass(0.05);
    AirFrame faint = heard.get(frames);
    byte[] loud =
        new Envelope(FrameType.FROM_WEARABLE, 1, 7, 1, 0)
            .seal(
                linkCipher(thief, faint),
                faint.source(),
                Radio.BROADCAST,
                opened(thief, faint).toByteArray());
    hear(ward, 200, faint.source(), Radio.BROADCAST, loud);
    ward.staysOpen(10, FALL, 41);
  }

  private static Ccm linkCipher(Impostor thief, AirFrame frame) {
    return new Ccm(thief.config.keys().get(1).wearableKey(frame.source()));
  }

  private static WearableFrame opened(Impostor thief, AirFrame frame) {
    byte[] bytes = frame.payload();
    return Messages.parse(
        WearableFrame.parser(),
        Envelope.of(bytes).open(linkCipher(thief, frame), frame.source(), Radio.BROADCAST, bytes));
  }

  @EachSeed
  void aStolenRelayThatSwallowsAlarmsAndForgesReceiptsOnlyDelaysThem(long seed) {
    var ward = Rehearsal.settled(seed, Wards.DIAMOND).play("relay: 2, fault: power_off, for: 25s");
    var thief = new Impostor(ward, 1);
    thief.onAlarm(
        alarm ->
            thief.sendDown(
                MeshFrame.newBuilder()
                    .setReceipt(
                        Receipt.newBuilder()
                            .setFingerprint(Messages.fingerprint(alarm.getSigned()))
                            .setProof(77))));
    ward.within(15, () -> ward.parentOf(3) == 1).play("wearable: 43, event: fall");
    ward.throughout(5, () -> ward.status(43).alarmsKept() == 1);
    ward.opensWithin(90, FALL, 43).expectEachAlarmOnce();
  }

  @EachSeed
  void aStolenRelayCannotCommandAnotherNode(long seed) {
    var ward = Rehearsal.settled(seed, Wards.DIAMOND).play("relay: 2, fault: power_off");
    var thief = new Impostor(ward, 1);
    ward.pass(20);
    Status status =
        thief.given.stream()
            .map(message -> Messages.statement(message.getSigned()))
            .filter(Statement::hasStatus)
            .findAny()
            .orElseThrow()
            .getStatus();
    Order mute =
        Order.newBuilder()
            .setBoot(status.getBoot())
            .setSerial(1)
            .setSet(SetValue.newBuilder().setKey(NodeSetting.TX_POWER_DBM.key()).setValue(-40))
            .build();
    ByteString sealed = new EndToEnd(3, thief.config.deviceKey()).seal(mute, 5);
    thief.sendDown(
        MeshFrame.newBuilder().setDownward(Downward.newBuilder().setTo(3).setOrder(sealed)));
    assertThat(ward.pass(1).counted(3, Counter.NOT_AUTHENTIC)).isOne();
    assertThat(ward.network().device(3).node().radioSettings().txPowerDbm()).isZero();
  }

  @Test
  void aStolenWearablesKeysOpenNothingElseAndItsIdIsNotInTheClear() {
    var ward = Rehearsal.settled(1, Wards.LINE);
    NodeConfig stolen = ward.network().config().nodeConfig(43);
    List<AirFrame> own = record(ward, 43);
    List<AirFrame> relay = record(ward, 2);
    List<AirFrame> neighbour = record(ward, 44);
    ward.pass(30);
    var link = new Ccm(stolen.keys().get(1));
    Predicate<AirFrame> opens =
        it ->
            Envelope.of(it.payload()).open(link, it.source(), it.destination(), it.payload())
                != null;
    assertThat(own).isNotEmpty().allMatch(opens).noneMatch(frame -> frame.source() == 43);
    assertThat(relay).isNotEmpty().noneMatch(opens);
    assertThat(neighbour).isNotEmpty().noneMatch(opens);

    WearableFrame asNeighbour =
        WearableFrame.newBuilder().setDevice(44).setBadge(stolen.badge()).build();
    int pseudonym = stolen.radio().address();
    byte[] frame =
        new Envelope(FrameType.FROM_WEARABLE, 1, 7, 1, 0)
            .seal(link, pseudonym, Radio.BROADCAST, asNeighbour.toByteArray());
    hear(ward, 3, pseudonym, Radio.BROADCAST, frame);
    assertThat(ward.counted(3, Counter.NOT_AUTHENTIC)).isOne();
  }

  @Test
  void aRelayForwardsFieldsAndEventsThatItDoesNotKnow() {
    var ward = Rehearsal.settled(1, Wards.LINE);
    var newer = new Impostor(ward, 3);
    List<AirFrame> twoHopsOn = record(ward, 1);
    UnknownFieldSet extra =
        UnknownFieldSet.newBuilder()
            .addField(99, UnknownFieldSet.Field.newBuilder().addVarint(1234).build())
            .build();
    Alarm alarm = Alarm.newBuilder().setId(5).setEvent(17).setUnknownFields(extra).build();
    Signed signed =
        new EndToEnd(3, newer.config.deviceKey())
            .sign(Statement.newBuilder().setAlarm(alarm).build());
    newer.sendUp(Upward.newBuilder().setSigned(signed).setUnknownFields(extra));
    ward.opensWithin(2, UNKNOWN_EVENT, 3);

    var cipher = new Ccm(newer.config.keys().get(1));
    assertThat(twoHopsOn)
        .filteredOn(frame -> frame.destination() == BASE)
        .map(it -> Envelope.of(it.payload()).open(cipher, 1, BASE, it.payload()))
        .map(body -> Messages.parse(MeshFrame.parser(), body).getUpward())
        .anyMatch(it -> it.getSigned().equals(signed) && it.getUnknownFields().equals(extra));
  }
}
