package org.inbed.integration;

import org.inbed.input.YamlNode;

/**
 * The {@code hl7} section.
 *
 * @param technical whether technical alarms go out too
 * @param names whether messages carry the patient's name
 */
public record Hl7Config(
    Endpoint receiver,
    String receivingApplication,
    String receivingFacility,
    boolean technical,
    boolean names) {

  public static Hl7Config read(YamlNode map) {
    return new Hl7Config(
        Endpoint.read(map, 2575, 2575),
        map.get("receiving_application").text(""),
        map.get("receiving_facility").text(""),
        map.get("technical_alarms").bool(true),
        map.get("patient_names").bool(false));
  }
}
