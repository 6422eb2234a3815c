package org.inbed.live;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.util.List;
import java.util.Locale;
import org.inbed.input.BadInput;
import org.inbed.input.Names;
import org.inbed.input.Numbers;
import org.inbed.ward.Point;

/** The lines that steer a running air. Each is answered by "ok", or by what is wrong. */
record AirControls(VirtualAir air, PrintWriter answers) {
  static final String USAGE = "unplug ID, plug ID, move ID X Y, walk ID X Y, quit";

  private static final int MAX_LINE_CHARS = 200;
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  /** Returns true at "quit", and false at the end of the input. */
  boolean obey(Reader input) throws IOException {
    var line = new StringBuilder();
    for (int c = 0; c >= 0; ) {
      c = input.read();
      if (c == '\n' || c < 0) {
        List<String> words = WORDS.splitToList(line.toString().toLowerCase(Locale.ROOT));
        if (words.equals(List.of("quit"))) {
          return true;
        }
        if (!words.isEmpty()) {
          answers.println(
              line.length() > MAX_LINE_CHARS ? "That line is too long." : answer(words));
        }
        line.setLength(0);
      } else if (line.length() <= MAX_LINE_CHARS) {
        line.append((char) c);
      }
    }
    return false;
  }

  private String answer(List<String> words) throws IOException {
    try {
      switch (words.get(0) + "/" + (words.size() - 1)) {
        case "unplug/1" -> air.unplug(device(words));
        case "plug/1" -> air.plug(device(words));
        case "move/3" -> air.move(device(words), place(words));
        case "walk/3" -> air.walk(device(words), place(words));
        default -> throw new BadInput("Not understood. Write one of: " + USAGE + ".");
      }
      return "ok";
    } catch (BadInput e) {
      return String.valueOf(e.getMessage());
    }
  }

  private static int device(List<String> words) {
    Integer id = Ints.tryParse(words.get(1));
    if (id == null) {
      throw new BadInput(Names.quote(words.get(1)) + " is not a device ID. Write its number.");
    }
    return id;
  }

  private static Point place(List<String> words) {
    return new Point(metres(words.get(2)), metres(words.get(3)));
  }

  private static double metres(String word) {
    double metres = Numbers.parse(word);
    if (!(Math.abs(metres) <= Point.MAX_COORDINATE)) {
      throw new BadInput(Names.quote(word) + " is not a coordinate. Write metres, such as 12.5.");
    }
    return metres;
  }
}
