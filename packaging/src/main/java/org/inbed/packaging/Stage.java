package org.inbed.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.inbed.cli.Main;
import org.inbed.cli.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes one file tree for each Debian package; jdeb and the tarball are made from them. */
public final class Stage {
  private final ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
  private final Path checkout;
  private final Path stage;
  private final String version;
  private final String maintainer;

  private Stage(Path checkout, Path stage, String version, String maintainer) {
    this.checkout = checkout;
    this.stage = stage;
    this.version = version;
    this.maintainer = maintainer;
  }

  /** Takes the checkout, the folder to fill, the version and the packages' maintainer. */
  public static void main(String[] args) throws IOException, URISyntaxException {
    var stage = new Stage(Path.of(args[0]).normalize(), Path.of(args[1]), args[2], args[3]);
    if (Files.exists(stage.stage)) {
      MoreFiles.deleteRecursively(stage.stage, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    stage.addProgram();
    stage.addHelp();
    stage.addManualAndSamples();
    for (Part part : Part.values()) {
      stage.addDebianFiles(part);
    }
  }

  private void addProgram() throws IOException {
    Files.copy(checkout.resolve("packaging/bin/inbed"), place(Part.RELAY, "usr/bin/inbed"));
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      Path jar = Path.of(entry);
      if (Files.isRegularFile(jar)) {
        Part part = Part.of(jar, checkout);
        Files.copy(
            jar, place(part, "usr/share/inbed/lib/" + part.folder + "/" + jar.getFileName()));
      }
    }
  }

  private void addHelp() throws IOException, URISyntaxException {
    var inbed = new CommandLine(Main.class);
    Map<String, Part> packages = new HashMap<>();
    String date = now.toLocalDate().toString();
    for (CommandLine command : commands()) {
      inbed.addSubcommand(command);
      Class<?> type = command.getCommand().getClass();
      Path jar = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
      Part part = Part.of(jar, checkout);
      packages.put(command.getCommandName(), part);
      gzip(
          place(part, "usr/share/man/man1/inbed-" + command.getCommandName() + ".1.gz"),
          ManPage.of(command.getCommandSpec(), version, date));
    }
    gzip(
        place(Part.RELAY, "usr/share/man/man1/inbed.1.gz"),
        ManPage.overview(inbed.getCommandSpec(), packages, version, date));
    // It is sourced, never run.
    Files.writeString(
        place(Part.RELAY, "usr/share/bash-completion/completions/inbed"),
        AutoComplete.bash("inbed", inbed).replaceFirst("#!.*\n", ""));
  }

  private static List<CommandLine> commands() {
    return ServiceLoader.load(Subcommand.class).stream()
        .map(provider -> new CommandLine(provider.get()))
        .sorted(Comparator.comparing(CommandLine::getCommandName))
        .toList();
  }

  private void addManualAndSamples() throws IOException {
    for (Path page : MoreFiles.listFiles(checkout)) {
      if (page.toString().endsWith(".md")) {
        copy(page.toString(), Part.BASE, "usr/share/doc/inbed-base");
      }
    }
    copy("docs", Part.BASE, "usr/share/doc/inbed-base");
    for (Path samples : MoreFiles.listFiles(checkout.resolve("config"))) {
      Part part = samples.endsWith("samples") ? Part.RELAY : Part.BASE;
      copy(samples.toString(), part, "usr/share/inbed/config");
    }
  }

  private void addDebianFiles(Part part) throws IOException {
    String name = part.packageName();
    Files.writeString(
        place(part, "DEBIAN/control"),
        """
        Package: %s
        Version: %s
        Architecture: all
        Section: net
        Priority: optional
        Maintainer: %s
        """
                .formatted(name, version, maintainer)
            + template(name + ".control").replace("@VERSION@", version));
    Files.writeString(place(part, "usr/share/doc/" + name + "/copyright"), template("copyright"));
    String date = DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss Z", Locale.US).format(now);
    gzip(
        place(part, "usr/share/doc/" + name + "/changelog.gz"),
        "%s (%s) stable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n"
            .formatted(name, version, version, maintainer, date));
    if (part.unit != null) {
      copy("config/systemd/" + part.unit, part, "lib/systemd/system");
      for (String script : List.of("postinst", "prerm", "postrm")) {
        Files.writeString(
            place(part, "DEBIAN/" + script), template(script).replace("@UNIT@", part.unit));
      }
    }
  }

  private String template(String name) throws IOException {
    return Files.readString(checkout.resolve("packaging/debian").resolve(name));
  }

  /** Copies a file or a folder of the checkout into a folder of a package. */
  private void copy(String source, Part part, String folder) throws IOException {
    Path from = checkout.resolve(source);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(
            file, place(part, folder + "/" + from.resolve("..").normalize().relativize(file)));
      }
    }
  }

  private Path place(Part part, String path) throws IOException {
    Path file = stage.resolve(part.packageName()).resolve(path);
    MoreFiles.createParentDirectories(file);
    return file;
  }

  private static void gzip(Path file, String text) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new GZIPOutputStream(packed) {
          {
            def.setLevel(Deflater.BEST_COMPRESSION);
          }
        }) {
      out.write(text.getBytes(UTF_8));
    }
    byte[] bytes = packed.toByteArray();
    // Debian wants the header to say "best compression", and Java leaves that byte 0.
    bytes[8] = 2;
    Files.write(file, bytes);
  }
}
