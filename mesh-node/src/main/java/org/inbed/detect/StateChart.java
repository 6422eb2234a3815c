package org.inbed.detect;

/** INBED's state chart. It decides when samples count and when the sensors are checked. */
final class StateChart {
  private static final long SELF_CHECK_MICROS = 60_000_000;

  private final Observer observer;
  private DeviceState state = DeviceState.DORMANT;
  private long nextSelfCheck = Long.MAX_VALUE;

  StateChart(Observer observer) {
    this.observer = observer;
  }

  DeviceState state() {
    return state;
  }

  long nextSelfCheckMicros() {
    return nextSelfCheck;
  }

  void store(long now) {
    nextSelfCheck = Long.MAX_VALUE;
    enter(now, DeviceState.DORMANT);
  }

  /** Power-up, the magnet, the timer and a change in a sensor's health all reset the chart. */
  void selfCheck(long now, boolean healthy) {
    nextSelfCheck = now + SELF_CHECK_MICROS;
    enter(now, DeviceState.INIT);
    enter(now, DeviceState.MAINTENANCE);
    if (!healthy) {
      enter(now, DeviceState.FAILURE);
    }
    enter(now, DeviceState.SENDING);
  }

  /** An interrupt: movement, or a detector with something to say. */
  void interrupt(long now) {
    if (state == DeviceState.SLEEP) {
      enter(now, DeviceState.MAIN);
    }
  }

  /** Ends a step: sending while events wait for the host, else asleep unless the wearer moves. */
  void settle(long now, boolean eventsWait, boolean moving) {
    if (state == DeviceState.DORMANT) {
      return;
    }
    if (eventsWait) {
      interrupt(now);
      enter(now, DeviceState.SENDING);
    } else if (state != DeviceState.MAIN || !moving) {
      enter(now, DeviceState.SLEEP);
    }
  }

  private void enter(long now, DeviceState next) {
    if (next != state) {
      state = next;
      observer.onState(now, next);
    }
  }
}
