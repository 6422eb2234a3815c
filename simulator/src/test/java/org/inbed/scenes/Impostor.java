package org.inbed.scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.inbed.event.Role;
import org.inbed.link.Keyring;
import org.inbed.link.Outbox;
import org.inbed.node.NodeConfig;
import org.inbed.node.Timers;
import org.inbed.node.Transmission;
import org.inbed.radio.Radio;
import org.inbed.radio.SendResult;
import org.inbed.routing.Mesh;
import org.inbed.routing.Tuning;
import org.inbed.sim.air.Dongle;
import org.inbed.sim.kernel.Timer;
import org.inbed.sim.run.Network;
import org.inbed.wire.Envelope;
import org.inbed.wire.Messages;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Upward;

/** Takes the place of a relay of a simulated ward, with that relay's keys and radio. */
final class Impostor implements Radio.Listener {
  final NodeConfig config;
  final Mesh mesh;

  /** The alarms and reports that its children gave it. */
  final List<Upward> given = new ArrayList<>();

  private final Rehearsal ward;
  private final Timers timers;
  private final Dongle dongle;
  private final Timer wake;
  private Consumer<Upward> onAlarm = message -> {};
  private boolean sending;
  private int child;

  /** It joins the mesh as any relay would, confirms whatever it is given, and forwards nothing. */
  Impostor(Rehearsal ward, int id) {
    this.ward = ward;
    Network network = ward.network();
    config = network.config().nodeConfig(id);
    network.device(id).powerOff();
    dongle = network.device(id).dongle();
    timers = new Timers(network.kernel().nowMicros(), new Random(id));
    var keyring = new Keyring(config.keys(), 0, timers, () -> {});
    var tuning = new Tuning(config.radio(), 0, timers, () -> {});
    mesh = new Mesh(config, Role.RELAY, timers, keyring, tuning, new Swallower());
    wake = network.kernel().timer(() -> step(() -> timers.fireDue(timers.now())));
    dongle.open(config.radio(), this);
    step(() -> {});
    ward.within(10, mesh.router()::routed).pass(2);
  }

  void onAlarm(Consumer<Upward> action) {
    onAlarm = action;
  }

  void sendUp(Upward.Builder message) {
    send(mesh.router().parent().address(), MeshFrame.newBuilder().setUpward(message));
  }

  /** To the child that it last heard from. */
  void sendDown(MeshFrame.Builder frame) {
    send(child, frame);
  }

  void send(int neighbour, MeshFrame.Builder frame) {
    step(() -> mesh.outbox().send(Outbox.Lane.CONTROL, neighbour, frame));
  }

  private void step(Runnable action) {
    timers.advance(ward.network().kernel().nowMicros());
    action.run();
    Transmission next = sending ? null : mesh.outbox().poll();
    if (next != null) {
      sending = true;
      dongle.send(next.destination(), next.payload());
    }
    wake.setAt(Math.max(timers.now(), timers.nextDeadline()));
  }

  @Override
  public void onFrame(int source, int destination, byte[] payload, int rssiDbm) {
    step(() -> mesh.onFrame(source, destination, payload, rssiDbm));
  }

  @Override
  public void onSendResult(SendResult result) {
    sending = false;
    step(() -> mesh.outbox().onSendResult(result));
  }

  @Override
  public void onUp(String description) {}

  @Override
  public void onDown(String cause) {}

  private final class Swallower implements Mesh.Listener {
    @Override
    public void onUpward(int source, Upward message) {
      child = source;
      given.add(message);
      mesh.acknowledge(source, message.getId(), true);
      if (Messages.statement(message.getSigned()).hasAlarm()) {
        onAlarm.accept(message);
      }
    }

    @Override
    public void onKnock(int source, Keyring.Entry key, Signed outcome) {}

    @Override
    public void onWearableFrame(Envelope envelope, int source, byte[] frame, int rssiDbm) {}
  }
}
