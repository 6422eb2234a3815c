package org.inbed.base;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.nio.file.Path;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.store.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code inbed backup}. */
@AutoService(Subcommand.class)
@Command(
    name = "backup",
    description = "Copies the base station's database, also while it runs.",
    footer = "%nExample:%n  inbed backup /etc/inbed/base.yaml -o /mnt/usb/ward.db")
public final class BackupCommand implements Subcommand {
  @Parameters(paramLabel = "CONFIG", description = "The base station's config.")
  private Path config;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The backup. It holds patients' names; an earlier backup there is replaced.")
  private Path target;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    Backup backup = Backup.write(BaseConfig.read(config).database(), target);
    output.print(backup, out -> out.println("Wrote " + target + ": " + contents(backup) + "."));
    return DONE;
  }

  static String contents(Backup backup) {
    return "log entries %d, patients %d, users %d"
        .formatted(backup.logEntries(), backup.patients(), backup.users());
  }
}
