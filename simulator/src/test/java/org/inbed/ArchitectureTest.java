package org.inbed;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.Random;
import java.util.Timer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The state machines are given their time, frames and randomness, so both hosts run the same. */
class ArchitectureTest {
  private static final String[] STATE_MACHINES =
      Stream.of(
              "wire",
              "event",
              "node",
              "radio",
              "link",
              "routing",
              "custody",
              "bedside",
              "role",
              "detect",
              "operator",
              "alarm",
              "health",
              "root")
          .map(name -> "org.inbed." + name + "..")
          .toArray(String[]::new);

  private static final Pattern TESTS = Pattern.compile(".*(/test(-classes)?/|-tests\\.jar).*");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.matches(TESTS) && !location.contains("/wire/proto/"))
          .importPackages("org.inbed");

  private static ArchRule staysOffTheWorld(String... packages) {
    return noClasses()
        .that()
        .resideInAnyPackage(packages)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "java.io..",
                    "java.net..",
                    "java.nio.file..",
                    "java.nio.channels..",
                    "java.sql..",
                    "java.util.concurrent..",
                    "io.netty..",
                    "io.vertx..",
                    "org.slf4j..",
                    "com.fazecast..")
                .or(
                    belongToAnyOf(
                        Thread.class,
                        Timer.class,
                        Runtime.class,
                        ProcessBuilder.class,
                        Clock.class,
                        Instant.class,
                        LocalDateTime.class,
                        ZonedDateTime.class,
                        Date.class,
                        Random.class,
                        SecureRandom.class)))
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Math.class, "random");
  }

  @Test
  void stateMachinesTouchNoSocketThreadFileOrClock() {
    staysOffTheWorld(STATE_MACHINES).check(PRODUCT);
    assertThat(staysOffTheWorld("org.inbed.daemon..").evaluate(PRODUCT).hasViolation())
        .as("the rule can fail")
        .isTrue();
  }

  @Test
  void stateMachinesKnowNothingOfTheirHosts() {
    noClasses()
        .that()
        .resideInAnyPackage(STATE_MACHINES)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.inbed.daemon..",
            "org.inbed.driver..",
            "org.inbed.station..",
            "org.inbed.store..",
            "org.inbed.console..",
            "org.inbed.cli..")
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.inbed.(**)").should().beFreeOfCycles().check(PRODUCT);
  }
}
