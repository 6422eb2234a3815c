package org.inbed.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Another JVM on the tests' class path, whose output goes to a file. */
record Jvm(Process process, Path log) implements AutoCloseable {
  /** {@code launcher} is a program that runs Java, with its arguments, or nothing. */
  static Jvm start(Path folder, List<String> launcher, Object... arguments) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp"));
    command.add(System.getProperty("java.class.path"));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    Path log = Files.createTempFile(folder, "jvm", ".log");
    var builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    return new Jvm(builder.start(), log);
  }

  String awaitOutput(String text) throws IOException {
    Host.until(() -> Files.readString(log).contains(text) || !process.isAlive());
    return Files.readString(log);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
