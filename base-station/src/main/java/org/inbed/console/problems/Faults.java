package org.inbed.console.problems;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.inbed.console.problems.Problem.Severity;
import org.inbed.console.view.Places;
import org.inbed.console.view.Scene;
import org.inbed.operator.OpenAlarm;
import org.jspecify.annotations.Nullable;

/** The cause and the mend of each technical alarm. */
final class Faults {
  /** A fault that has happened outweighs any that only might. */
  private static final double WEIGHT = 1e6;

  private final OpenAlarm alarm;
  private final Scene scene;

  private Faults(OpenAlarm alarm, Scene scene) {
    this.alarm = alarm;
    this.scene = scene;
  }

  /** Empty for an alarm that is about a patient. */
  static Optional<Problem> explain(OpenAlarm alarm, Scene scene) {
    return Optional.ofNullable(new Faults(alarm, scene).explain());
  }

  private @Nullable Problem explain() {
    String name = scene.places().name(alarm.device());
    String place = scene.place(alarm.device());
    String device = place.isEmpty() ? name : name + " (" + place + ")";
    return switch (alarm.kind()) {
      case RELAY_DOWN ->
          problem(
              Severity.CRITICAL,
              scene.places().nameAndRoom(alarm.device()) + " is silent",
              "It has probably lost power, or its computer has stopped.",
              "Check its plug and its radio dongle, then switch it off and on.");
      case BASE_RADIO ->
          problem(
              Severity.CRITICAL,
              "The base station hears nothing",
              reported("Its radio is unplugged or has failed."),
              "Check on the patients in person. Plug the radio in again, or replace it.");
      case BASE_DISK ->
          problem(
              Severity.CRITICAL,
              "The base station cannot keep its records",
              reported("Its disk is full, read-only or damaged."),
              "Alarms still sound. Free some space or replace the disk before restarting it.");
      case WEARABLE_SILENT ->
          problem(
              Severity.CRITICAL,
              device + " is silent",
              "Its battery is flat, or the patient has left the ward with it.",
              "Check on the patient and change the battery. If they have gone home, discharge them. If it is a spare, set it aside on its page.");
      case SENSOR_FAILURE ->
          problem(
              Severity.CRITICAL,
              device + " cannot sense movement",
              reported("Its sensor has failed or come loose."),
              "Give the patient another wearable.");
      case LOW_BATTERY ->
          problem(
              Severity.WARNING,
              device + " has a low battery",
              reported("The battery is nearly used up."),
              "Change the battery during this shift.");
      case NURSE_SILENT ->
          problem(
              Severity.WARNING,
              name + " is silent",
              "The device is off, flat or outside the ward, and gets no alarms.",
              "Find it and charge it.");
      case NURSE_FORGOTTEN ->
          problem(
              Severity.WARNING,
              name + " seems to have been left at a bedside",
              reported("The device has been next to one patient for a long time."),
              "Fetch it.");
      case RECEIVER_DOWN ->
          problem(
              Severity.WARNING,
              "Alarms are not reaching another system",
              reported("The MQTT broker or the call system does not answer."),
              "Watch this console meanwhile. Check that system, and its address in the base station's config.");
      case UNKNOWN_DEVICE ->
          problem(
              Severity.WARNING,
              "A device that the ward does not trust sent an alarm",
              reported("It is revoked, or holds other keys."),
              "Look for a patient who needs help, then provision the device again or take it away.");
      default -> null;
    };
  }

  private String reported(String otherwise) {
    String detail = alarm.detail().strip();
    if (detail.isEmpty()) {
      return otherwise;
    }
    return Character.toUpperCase(detail.charAt(0))
        + detail.substring(1)
        + (detail.endsWith(".") ? "" : ".");
  }

  private Problem problem(Severity severity, String title, String cause, String mend) {
    List<Integer> cutOff = alarm.cutOff();
    return new Problem(
        alarm.kind().label(),
        severity,
        Stream.concat(Stream.of(alarm.device()), cutOff.stream()).toList(),
        title,
        cutOff.isEmpty() ? cause : cause + " Cut off: " + Places.list(scene.describe(cutOff)) + ".",
        mend,
        WEIGHT * alarm.priority().code() + cutOff.size());
  }
}
