package org.inbed.floorplan;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the name of a layer or a block suggests, in the languages that drawings come in. */
final class LayerNames {
  private static final Pattern WALL =
      words(
          "\\w*walls?|partitions?|glaz|glazing|\\w*(wand|wande|waende)|mauer\\w*|murs?|cloisons?|muros?|muri"
              + "|pared(es?)?|parets?|paret[ei]|tabiques?|muur|muren|wanden|\\w*vagg(ar)?|vegg(er)?"
              + "|vægge?|seina\\w*|scian[ay]|sten[ay]|duvar\\w*|стен\\w*|перегородк\\w*|τοιχ\\w*"
              + "|\\w*[墙牆壁벽]\\w*");
  private static final Pattern NOT_A_STANDING_WALL =
      words(
          "stem|found\\w*|fndn|foot\\w*|fundament\\w*|demo|demol\\w*|abbruch|patt|pattern|hatch\\w*"
              + "|schraffur|te?xt|iden|anno\\w*|dims?|dimensions?|tags?|notes?|head|cntr|axis|ovhd"
              + "|above|below|sockets?|cabinets?|finish\\w*|fnsh|tiles?");
  private static final Pattern DOOR =
      words("doors?\\w*|\\w*(tur|tuer)(en)?|portes?|puertas?|porta|deur(en)?|openings?|двер\\w*");
  private static final Pattern FITTING =
      words(
          "furn\\w*|mobel|moebel|mobil\\w*|equip\\w*|fixtures?|windows?|fenster|stairs?|plants?"
              + "|pipes?|elec\\w*|nearby|title|frame|border|defpoints");
  private static final Pattern ROOM =
      words("rooms?|raum|raume|raeume|spaces?|corridors?|pieces?|locaux|units?");
  private static final Pattern BED = words("beds?|\\w*bett(en)?|lits?|camas?|lett[oi]|кроват\\w*");
  private static final Pattern BESIDE_A_BED = words("table|side|head|lamp|light|panel|curtain");

  private record MaterialWords(String material, Pattern words) {}

  private static final List<MaterialWords> MATERIALS =
      List.of(
          new MaterialWords("lead", words("lead|blei")),
          new MaterialWords("metal", words("metal|steel")),
          new MaterialWords("concrete", words("conc|concrete|\\w*beton\\w*|hormigon")),
          new MaterialWords("brick", words("brick\\w*|masonry|ziegel\\w*|mauerwerk|briques?")),
          new MaterialWords("glass", words("glas\\w*|glaz\\w*|verre|vidrio")),
          new MaterialWords(
              "drywall", words("drywalls?|gyp\\w*|plasterboard|trockenbau\\w*|gips\\w*")),
          new MaterialWords("wood", words("wood\\w*|timber|holz\\w*|bois")));

  private LayerNames() {}

  static boolean isWall(String layer) {
    return has(WALL, layer) && !has(NOT_A_STANDING_WALL, layer);
  }

  static boolean isDoor(String layer) {
    return has(DOOR, layer);
  }

  static boolean isSurelyNoWall(String layer) {
    return has(NOT_A_STANDING_WALL, layer) || has(FITTING, layer) || isDoor(layer) || isBed(layer);
  }

  static boolean isRoom(String layer) {
    return has(ROOM, layer);
  }

  static boolean isBed(String name) {
    return has(BED, name) && !has(BESIDE_A_BED, name) && !isRoom(name);
  }

  static Optional<String> material(String layer) {
    return MATERIALS.stream()
        .filter(entry -> has(entry.words(), layer))
        .map(MaterialWords::material)
        .findFirst();
  }

  /** Without the name of the external reference that the layer came in with. */
  static String ownName(String layer) {
    return layer.replaceFirst("^.*(\\$\\d+\\$|\\|)", "");
  }

  private static boolean has(Pattern words, String name) {
    String spaced = ownName(name).replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ");
    String plain =
        Normalizer.normalize(spaced.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("\\P{L}+", " ");
    return words.matcher(Normalizer.normalize(plain, Normalizer.Form.NFC)).find();
  }

  private static Pattern words(String choices) {
    return Pattern.compile("\\b(" + choices + ")\\b", Pattern.UNICODE_CHARACTER_CLASS);
  }
}
