package org.inbed.recording;

import org.inbed.input.BadInput;

/** The current row of a file or of a live stream. */
interface Row {
  boolean has(Field column);

  String text(Field column);

  /** A finite number, or a {@link BadInput}. */
  double number(Field column);

  BadInput fault(String problem, String mend);
}
