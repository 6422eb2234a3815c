package org.inbed.score;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.inbed.detect.Placement;
import org.inbed.input.BadInput;
import org.inbed.input.Column;
import org.inbed.input.CsvTable;
import org.inbed.input.Names;
import org.inbed.score.Trial.Label;
import org.jspecify.annotations.Nullable;

/** A folder of recordings with an {@code index.csv} that labels them. */
record DataSet(String name, Placement placement, List<Trial> trials) {
  private static final String INDEX = "index.csv";
  private static final double MAX_SECONDS = 1e11;
  private static final Column FILE = Column.required("file");
  private static final Column RECORD = Column.optional("record");
  private static final Column SUBJECT = Column.required("subject");
  private static final Column LABEL = Column.required("label");
  private static final Column START = Column.required("t_start");
  private static final Column END = Column.required("t_end");
  private static final Column BEAT = Column.required("t");

  /** The sets in a folder and up to two levels below it. */
  static List<DataSet> under(Path folder, @Nullable Placement stated) throws IOException {
    List<Path> indexes;
    try (Stream<Path> files = Files.walk(folder, 3, FileVisitOption.FOLLOW_LINKS)) {
      indexes = files.filter(file -> file.endsWith(INDEX)).sorted().toList();
    }
    if (indexes.isEmpty()) {
      throw BadInput.in(folder, "there is no " + INDEX, "Give a folder of labelled recordings");
    }
    return indexes.stream().map(index -> read(index, stated)).toList();
  }

  private static DataSet read(Path index, @Nullable Placement stated) {
    String name = String.valueOf(index.toAbsolutePath().resolve("..").normalize().getFileName());
    try (CsvTable table = CsvTable.open(index, FILE, RECORD)) {
      if (table.has(RECORD)) {
        return new DataSet(name, Placement.ECG, ecgTrials(index, table));
      }
    }
    return new DataSet(name, stated == null ? placementIn(name, index) : stated, trials(index));
  }

  private static Placement placementIn(String name, Path index) {
    return Stream.of(Placement.THIGH, Placement.CHEST, Placement.WAIST)
        .filter(placement -> name.toUpperCase(Locale.ROOT).endsWith(placement.name()))
        .findFirst()
        .orElseThrow(
            () ->
                BadInput.in(
                    index,
                    "the folder's name does not end in thigh, chest or waist",
                    "Give --placement"));
  }

  private static List<Trial> trials(Path index) {
    var trials = new LinkedHashMap<Path, Trial>();
    try (CsvTable table = CsvTable.open(index, FILE, SUBJECT, LABEL, START, END)) {
      while (table.next()) {
        double start = table.number(START, -MAX_SECONDS, MAX_SECONDS);
        double end = table.number(END, start, MAX_SECONDS);
        trials
            .computeIfAbsent(
                beside(index, table.text(FILE), table),
                file -> new Trial(file, table.text(SUBJECT), new ArrayList<>()))
            .labels()
            .add(new Label(table.text(LABEL).toLowerCase(Locale.ROOT), start, end));
      }
    }
    return List.copyOf(trials.values());
  }

  private static List<Trial> ecgTrials(Path index, CsvTable table) {
    var trials = new ArrayList<Trial>();
    while (table.next()) {
      var beats = new ArrayList<Label>();
      Path reference = beside(index, table.text(RECORD) + "_beats.csv", table);
      try (CsvTable rows = CsvTable.open(reference, BEAT)) {
        while (rows.next()) {
          beats.add(new Label("beat", rows.number(BEAT), rows.number(BEAT)));
        }
      }
      trials.add(new Trial(beside(index, table.text(FILE), table), table.text(RECORD), beats));
    }
    return trials;
  }

  private static Path beside(Path index, String name, CsvTable table) {
    try {
      Path file = index.resolveSibling(name);
      if (Files.isRegularFile(file)) {
        return file;
      }
    } catch (InvalidPathException e) {
      throw table.fault(Names.quote(name) + " is no file name", "Correct it");
    }
    throw table.fault("there is no file " + Names.quote(name), "Restore it, or remove the row");
  }

  boolean has(String label) {
    return trials.stream().anyMatch(trial -> trial.has(label));
  }
}
