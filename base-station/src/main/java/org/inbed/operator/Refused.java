package org.inbed.operator;

/** The rules do not allow what was asked. The message says why, in words for the operator. */
public final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refused(String message) {
    super(message);
  }
}
