package org.inbed.input;

import java.util.List;

/** A fault in what the user gave us. It is printed without a stack trace, with exit status 2. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message names the place and the mend. */
  public BadInput(String message) {
    super(message);
  }

  /** A fault at a line of a file. */
  public static BadInput at(Object file, long line, String problem, String mend) {
    return in(file + ":" + line, problem, mend);
  }

  /** A fault of a whole file or option. */
  public static BadInput in(Object place, String problem, String mend) {
    return new BadInput(place + ": " + problem + ". " + mend + ".");
  }

  /** Several faults reported together, one to a line. */
  public static BadInput all(List<BadInput> faults) {
    return new BadInput(String.join("\n", faults.stream().map(BadInput::getMessage).toList()));
  }
}
