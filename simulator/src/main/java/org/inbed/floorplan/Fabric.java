package org.inbed.floorplan;

import java.util.Locale;
import java.util.Optional;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.inbed.input.Numbers;
import org.inbed.ward.Materials;

/** What a wall is made of: a material, or just a loss. */
record Fabric(Optional<String> material, double lossDb) {
  /**
   * For walls of which nothing is known: COST 231's solid inner wall. It is a material of the ward,
   * so that one line of the file, or a survey, can correct it.
   */
  static final Fabric UNKNOWN = new Fabric(Optional.of(Materials.UNKNOWN), 7);

  private static final double MAX_LOSS_DB = 200;

  /** Reads a material's name, or a loss such as 7 or 7dB. */
  static Optional<Fabric> parse(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    if (Materials.DEFAULTS.names().contains(name)) {
      return Optional.of(new Fabric(Optional.of(name), Materials.DEFAULTS.lossDb(name)));
    }
    double loss = Numbers.parse(name.replaceFirst("\\s*db$", ""));
    return loss >= 0 && loss <= MAX_LOSS_DB
        ? Optional.of(new Fabric(Optional.empty(), loss))
        : Optional.empty();
  }

  static Fabric ofOption(String text) {
    return parse(text)
        .orElseThrow(
            () ->
                BadInput.in(
                    "--material",
                    Names.quote(text) + " is neither a material nor a loss from 0 to 200 dB",
                    Names.suggest(text, Materials.DEFAULTS.names())));
  }

  String label() {
    return material.map(name -> name + ", ").orElse("") + Numbers.format(lossDb) + " dB";
  }
}
