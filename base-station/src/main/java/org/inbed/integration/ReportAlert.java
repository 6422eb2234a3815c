package org.inbed.integration;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import org.inbed.event.AlarmKind;

/** Writes IHE's "Report Alert" (PCD-04): an HL7 v2.6 ORU^R40. Codes are ISO/IEEE 11073-10101's. */
final class ReportAlert {
  private static final String APPLICATION = "INBED";
  private static final String PROFILE = "IHE_PCD_ACM_001^IHE PCD^1.3.6.1.4.1.19376.1.6.1.4.1^ISO";
  private static final String ALARM = "196616^MDC_EVT_ALARM^MDC";
  private static final int MAX_TEXT_LENGTH = 199;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss.SSSZ", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Why a message is sent. */
  enum Phase {
    START,
    ESCALATE,
    DEESCALATE,
    UPDATE,
    END
  }

  /** What differs from message to message. {@code at} is when the phase began. */
  record Occasion(
      String controlId, Phase phase, Instant now, Instant at, String name, String detail) {}

  private final Hl7Config config;
  private final String ward;

  ReportAlert(Hl7Config config, String ward) {
    this.config = config;
    this.ward = escape(ward);
  }

  String write(Alert alert, Occasion occasion) {
    return header(occasion)
        + patient(alert, occasion)
        + request(alert, occasion)
        + facts(alert, occasion);
  }

  private String header(Occasion occasion) {
    // MSH-1 is the separator itself, so each field stands one place earlier than its number.
    return segment(
        "MSH",
        Map.ofEntries(
            Map.entry(1, "^~\\&"),
            Map.entry(2, APPLICATION),
            Map.entry(3, ward),
            Map.entry(4, escape(config.receivingApplication())),
            Map.entry(5, escape(config.receivingFacility())),
            Map.entry(6, TIME.format(occasion.now())),
            Map.entry(8, "ORU^R40^ORU_R40"),
            Map.entry(9, occasion.controlId()),
            Map.entry(10, "P"),
            Map.entry(11, "2.6"),
            Map.entry(14, "AL"),
            Map.entry(15, "NE"),
            Map.entry(17, "UNICODE UTF-8"),
            Map.entry(20, PROFILE)));
  }

  private String patient(Alert alert, Occasion occasion) {
    String id = alert.patient() == 0 ? "" : alert.patient() + "^^^" + ward + "^PI";
    String name = occasion.name().isEmpty() ? "^^^^^^U" : escape(occasion.name());
    String place = ward + "^" + escape(alert.room()) + "^" + escape(alert.bed());
    return segment("PID", Map.of(3, id, 5, name)) + segment("PV1", Map.of(2, "I", 3, place));
  }

  /** The first message names the alert in OBR-3; each later one points back to that in OBR-29. */
  private String request(Alert alert, Occasion occasion) {
    String first = ward + "-" + alert.id();
    boolean start = occasion.phase() == Phase.START;
    return segment(
        "OBR",
        Map.of(
            1,
            "1",
            3,
            (start ? first : first + "-" + alert.messages()) + "^" + APPLICATION,
            4,
            ALARM,
            7,
            TIME.format(occasion.now()),
            29,
            start ? "" : "^" + first + "&" + APPLICATION));
  }

  private String facts(Alert alert, Occasion occasion) {
    String priority = "P" + alert.priority().name().charAt(0);
    String type = alert.kind().technical() && alert.kind() != AlarmKind.HEART_RATE ? "ST" : "SP";
    String equipment = alert.device() + "^" + ward;
    String words = alert.kind().label().replace('_', ' ');
    String text = occasion.detail().isEmpty() ? words : words + ": " + occasion.detail();
    String inactivation =
        alert.muted() ? "audio-paused" : alert.attended() ? "alert-acknowledged" : "enabled";
    return segment(
            "OBX",
            Map.of(
                1,
                "1",
                2,
                "CWE",
                3,
                ALARM,
                4,
                "1.0.0.0.1",
                5,
                alert.kind().label() + "^" + escape(text) + "^99INBED",
                8,
                "A~" + priority + "~" + type,
                11,
                "F",
                14,
                TIME.format(occasion.at()),
                18,
                equipment))
        + fact(2, "68480^MDC_ATTR_ALERT_SOURCE", "device " + alert.device())
        + fact(3, "68481^MDC_ATTR_EVENT_PHASE", MqttPayloads.label(occasion.phase()))
        + fact(
            4, "68482^MDC_ATTR_ALARM_STATE", occasion.phase() == Phase.END ? "inactive" : "active")
        + fact(5, "68483^MDC_ATTR_ALARM_INACTIVATION_STATE", inactivation)
        + fact(6, "68484^MDC_ATTR_ALARM_PRIORITY", priority)
        + fact(7, "68485^MDC_ATTR_ALERT_TYPE", type);
  }

  private static String fact(int facet, String code, String value) {
    return segment(
        "OBX",
        Map.of(1, "" + facet, 2, "ST", 3, code + "^MDC", 4, "1.0.0.0." + facet, 5, value, 11, "F"));
  }

  private static String segment(String name, Map<Integer, String> fields) {
    var line = new StringBuilder(name);
    for (int i = 1, last = Collections.max(fields.keySet()); i <= last; i++) {
      line.append('|').append(fields.getOrDefault(i, ""));
    }
    return line.append('\r').toString();
  }

  /** Text stays text: no character of it can end a field, a segment or the frame. */
  static String escape(String text) {
    var out = new StringBuilder();
    text.codePoints()
        .limit(MAX_TEXT_LENGTH)
        .forEach(
            c -> {
              switch (c) {
                case '|' -> out.append("\\F\\");
                case '^' -> out.append("\\S\\");
                case '&' -> out.append("\\T\\");
                case '~' -> out.append("\\R\\");
                case '\\' -> out.append("\\E\\");
                default -> out.appendCodePoint(Character.isISOControl(c) ? ' ' : c);
              }
            });
    return out.toString();
  }
}
