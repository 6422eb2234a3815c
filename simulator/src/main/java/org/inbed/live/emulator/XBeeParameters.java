package org.inbed.live.emulator;

import java.util.HashMap;
import java.util.Map;
import org.inbed.driver.xbee.ApiMode;
import org.inbed.driver.xbee.XBee;

/** The AT parameters of an XBee S1: the working copy, and the one in flash. */
public final class XBeeParameters {
  static final int OK = 0;
  static final int UNKNOWN_COMMAND = 2;
  static final int BAD_VALUE = 3;

  private static final int FIRST_BD = 3;

  private record Range(long min, long max) {}

  private final Map<String, Range> writable = new HashMap<>();
  private final Map<String, Long> flash = new HashMap<>();
  private final Map<String, Long> working = new HashMap<>();
  private volatile int flashWrites;

  /** As it leaves the factory: transparent, at 9600 baud. */
  public XBeeParameters(int serialNumber) {
    define("AP", 0, 2, 0);
    define("BD", FIRST_BD, 7, FIRST_BD);
    define("MM", 0, 3, 0);
    define("MY", 0, 0xFFFF, 0);
    define("ID", 0, 0xFFFF, 0x3332);
    define("CH", 11, 26, 12);
    define("RR", 0, 6, 0);
    define("PL", 0, 4, 4);
    define("EE", 0, 1, 0);
    define("CE", 0, 1, 0);
    define("A1", 0, 15, 0);
    define("SM", 0, 5, 0);
    flash.putAll(Map.of("SH", 0x13A200L, "SL", 0x4000_0000L + serialNumber));
    flash.putAll(Map.of("VR", 0x10EFL, "HV", 0x1744L));
  }

  /** As the driver leaves it after its first set-up. */
  public XBeeParameters alreadySetUp(ApiMode mode, int baud) {
    flash.put("AP", (long) mode.ap());
    flash.put("BD", (long) FIRST_BD + XBee.BAUD_RATES.indexOf(baud));
    flash.put("MY", 0xFFFFL);
    return this;
  }

  /** A PRO model has fewer channels. */
  public XBeeParameters withChannels(int first, int last) {
    define("CH", first, last, first);
    return this;
  }

  /** Other firmware lacks some parameters. */
  public XBeeParameters without(String name) {
    flash.remove(name);
    writable.remove(name);
    return this;
  }

  public int flashWrites() {
    return flashWrites;
  }

  private void define(String name, long min, long max, long factory) {
    writable.put(name, new Range(min, max));
    flash.put(name, factory);
  }

  void load() {
    working.putAll(flash);
  }

  synchronized void save() {
    flash.putAll(working);
    flashWrites++;
  }

  boolean has(String name) {
    return working.containsKey(name);
  }

  int get(String name) {
    return working.getOrDefault(name, 0L).intValue();
  }

  /** Returns the status of the AT reply. */
  int set(String name, long value) {
    Range range = writable.get(name);
    if (range == null) {
      return UNKNOWN_COMMAND;
    }
    if (value < range.min() || value > range.max()) {
      return BAD_VALUE;
    }
    working.put(name, value);
    return OK;
  }

  int baud() {
    return XBee.BAUD_RATES.get(get("BD") - FIRST_BD);
  }
}
