package org.inbed.recording;

import java.util.List;
import java.util.Locale;

/** The rules by which test recordings are made: each movement is a row of phases. */
enum Movement {
  /** Stands, drops, hits the floor face down. */
  FORWARD("fall", Pose.STANDING, Phase.drop(Pose.PRONE), Phase.impact(Pose.PRONE)),
  BACKWARD("fall", Pose.STANDING, Phase.drop(Pose.SUPINE), Phase.impact(Pose.SUPINE)),
  SIDEWAYS("fall", Pose.STANDING, Phase.drop(Pose.SIDE), Phase.impact(Pose.SIDE)),
  /** The belt paper's: an impact on the wall and one on the floor, each of 1.7 to 3 g. */
  WALL(
      "fall",
      Pose.STANDING,
      new Phase(0.25, 0.35, 0.4, 0.7, Pose.STANDING),
      new Phase(0.15, 0.2, 2.2, 3, Pose.LEANING),
      new Phase(0.2, 0.45, 0.5, 1, Pose.PRONE),
      new Phase(0.2, 0.25, 2.4, 3, Pose.PRONE)),
  OUT_OF_BED("fall", Pose.SUPINE, Phase.drop(Pose.SUPINE), Phase.impact(Pose.SUPINE)),
  /** Lies, sits up, stands, and falls forward some seconds later. */
  RISE_AND_FALL(
      "fall",
      Pose.SUPINE,
      Phase.move(Pose.SITTING),
      Phase.move(Pose.STANDING),
      new Phase(4, 5, 1, 1.05, Pose.STANDING),
      Phase.drop(Pose.PRONE),
      Phase.impact(Pose.PRONE)),
  RISE("adl", Pose.SUPINE, Phase.move(Pose.SITTING), Phase.move(Pose.STANDING)),
  SIT_DOWN(
      "adl", Pose.STANDING, Phase.move(Pose.SITTING), new Phase(0.1, 0.2, 1.2, 1.6, Pose.SITTING)),
  LIE_DOWN("adl", Pose.STANDING, Phase.move(Pose.SITTING), Phase.move(Pose.SUPINE)),
  TURN_OVER("adl", Pose.SUPINE, Phase.move(Pose.SIDE), new Phase(0.03, 0.05, 1.5, 2.5, Pose.SIDE)),
  HOP(
      "adl",
      Pose.STANDING,
      new Phase(0.2, 0.3, 0, 0.2, Pose.STANDING),
      Phase.impact(Pose.STANDING));

  /** Degrees of the trunk and the thigh above the horizontal, and of roll from face up. */
  enum Pose {
    STANDING(85, 82, 0),
    LEANING(60, 65, 180),
    SITTING(75, 6, 0),
    SUPINE(3, 0, 0),
    SIDE(0, 0, 90),
    PRONE(0, 3, 180);

    final double trunk;
    final double thigh;
    final double roll;

    Pose(double trunk, double thigh, double roll) {
      this.trunk = trunk;
      this.thigh = thigh;
      this.roll = roll;
    }
  }

  /** The body turns to {@code pose} while the acceleration swings from 1 g to a value and back. */
  record Phase(double minSeconds, double maxSeconds, double minG, double maxG, Pose pose) {
    static Phase move(Pose pose) {
      return new Phase(1.5, 2.5, 0.9, 1.15, pose);
    }

    static Phase drop(Pose pose) {
      return new Phase(0.35, 0.6, 0.05, 0.4, pose);
    }

    static Phase impact(Pose pose) {
      return new Phase(0.12, 0.2, 3, 6, pose);
    }
  }

  final String label;
  final Pose start;

  @SuppressWarnings("ImmutableEnumChecker") // List.of, of records.
  final List<Phase> phases;

  Movement(String label, Pose start, Phase... phases) {
    this.label = label;
    this.start = start;
    this.phases = List.of(phases);
  }

  String fileName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
