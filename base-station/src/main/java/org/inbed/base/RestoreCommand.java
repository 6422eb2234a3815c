package org.inbed.base;

import com.google.auto.service.AutoService;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.store.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code inbed restore}. */
@AutoService(Subcommand.class)
@Command(
    name = "restore",
    description = "Makes a backup the base station's database, also while it runs.",
    footer = "%nExample:%n  inbed restore /etc/inbed/base.yaml /mnt/usb/ward.db")
public final class RestoreCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "CONFIG", description = "The base station's config.")
  private Path config;

  @Parameters(index = "1", paramLabel = "BACKUP", description = "A file from 'inbed backup'.")
  private Path backup;

  @Mixin private Output output;

  @Override
  public Integer call() throws IOException {
    Path database = BaseConfig.read(config).database();
    Restore restore = Restore.from(backup, database);
    output.print(restore, out -> describe(out, restore, database));
    return DONE;
  }

  private void describe(PrintWriter out, Restore restore, Path database) {
    out.println("Restored " + backup + ": " + BackupCommand.contents(restore.restored()) + ".");
    out.println(
        restore.running()
            ? "The running base station kept its open alarms and its rules."
            : "The base station will start with the backup's open alarms and rules.");
    out.println("Any earlier database is kept as " + database + ".replaced-TIME.");
    out.println("Check on the console that each patient has the right bed and wearable.");
  }
}
