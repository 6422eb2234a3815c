package org.inbed.floorplan.drawing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The units that buildings are drawn in. */
public enum Unit {
  MM(0.001, 4, "millimetre", "millimeter"),
  CM(0.01, 5, "centimetre", "centimeter"),
  DM(0.1, 14, "decimetre", "decimeter"),
  M(1, 6, "metre", "meter"),
  IN(0.0254, 1, "inch", "inches"),
  FT(0.3048, 2, "foot", "feet"),
  YD(0.9144, 10, "yard", "yards");

  private final double metres;
  private final int dxfCode;
  private final String word;
  private final String otherWord;

  Unit(double metres, int dxfCode, String word, String otherWord) {
    this.metres = metres;
    this.dxfCode = dxfCode;
    this.word = word;
    this.otherWord = otherWord;
  }

  public double metres() {
    return metres;
  }

  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<Unit> named(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(unit -> unit.spellings().contains(name)).findFirst();
  }

  /** By the value of a DXF header's {@code $INSUNITS}. */
  static Optional<Unit> ofDxfCode(int code) {
    return Arrays.stream(values()).filter(unit -> unit.dxfCode == code).findFirst();
  }

  private List<String> spellings() {
    return List.of(symbol(), word, word + "s", otherWord, otherWord + "s");
  }
}
