package org.inbed.routing;

import org.inbed.node.Timers;
import org.inbed.radio.RadioSettings;
import org.jspecify.annotations.Nullable;

/** The channel and power that a node's radio should be on: the ward's, or one that it is trying. */
public final class Tuning {
  public static final int OTHER_CHANNELS = RadioSettings.LAST_CHANNEL - RadioSettings.FIRST_CHANNEL;

  private final Timers.Timer move;
  private final Runnable onNewHome;
  private RadioSettings settings;
  private int home;
  private int visited;
  private @Nullable Integer coming;

  public Tuning(RadioSettings configured, int home, Timers timers, Runnable onNewHome) {
    this.settings = configured;
    this.home = isChannel(home) ? home : configured.channel();
    this.visited = this.home;
    this.onNewHome = onNewHome;
    this.move = timers.create(this::moveNow);
    goHome();
  }

  public static boolean isChannel(int channel) {
    return channel >= RadioSettings.FIRST_CHANNEL && channel <= RadioSettings.LAST_CHANNEL;
  }

  public RadioSettings settings() {
    return settings;
  }

  public int home() {
    return home;
  }

  public @Nullable Integer coming() {
    return coming;
  }

  /** The channel to start on after a restart. */
  public int toKeep() {
    return coming == null ? home : coming;
  }

  public boolean away() {
    return settings.channel() != home;
  }

  public void setPower(int dbm) {
    tune(settings.channel(), dbm);
  }

  public void moveAt(int channel, long micros) {
    coming = channel;
    move.at(micros);
  }

  private void moveNow() {
    home = toKeep();
    coming = null;
    goHome();
    onNewHome.run();
  }

  public void visitNext() {
    do {
      visited = visited == RadioSettings.LAST_CHANNEL ? RadioSettings.FIRST_CHANNEL : visited + 1;
    } while (visited == home);
    tune(visited, settings.txPowerDbm());
  }

  public void goHome() {
    tune(home, settings.txPowerDbm());
  }

  /** The ward has been found on the present channel. */
  public void settle() {
    if (away()) {
      home = settings.channel();
      onNewHome.run();
    }
  }

  private void tune(int channel, int powerDbm) {
    if (channel != settings.channel() || powerDbm != settings.txPowerDbm()) {
      settings = new RadioSettings(settings.panId(), settings.address(), channel, powerDbm);
    }
  }
}
