package org.inbed.integration;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Optional;

/** A reply's MSA segment. Its free text is left out, as it may quote a patient's name. */
record Hl7Ack(String code, String controlId) {
  private static final List<String> ACCEPTED = List.of("AA", "CA");
  private static final List<String> REFUSED = List.of("AE", "AR", "CE", "CR");

  static Optional<Hl7Ack> parse(String reply) {
    return reply
        .lines()
        .filter(segment -> segment.startsWith("MSA") && segment.length() > 3)
        .map(segment -> Splitter.on(segment.charAt(3)).trimResults().splitToList(segment))
        .filter(fields -> fields.size() > 2)
        .map(fields -> new Hl7Ack(fields.get(1), fields.get(2)))
        .filter(ack -> ack.accepted() || REFUSED.contains(ack.code()))
        .findFirst();
  }

  boolean accepted() {
    return ACCEPTED.contains(code);
  }
}
