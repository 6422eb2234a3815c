package org.inbed.decode;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.auto.service.AutoService;
import com.google.common.base.Joiner;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.inbed.cli.Output;
import org.inbed.cli.Subcommand;
import org.inbed.decode.FrameReader.Reading;
import org.inbed.decode.FrameReader.Verdict;
import org.inbed.input.BadInput;
import org.inbed.radio.Radio;
import org.inbed.wire.capture.CapturedFrame;
import org.inbed.wire.capture.MacFrame;
import org.inbed.wire.capture.PcapDecoder;
import org.inbed.wire.capture.PcapEncoder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code inbed decode}. It streams, so a capture may be of any size or still growing in a pipe. */
@AutoService(Subcommand.class)
@Command(
    name = "decode",
    description = "Puts the frames of a capture into words.",
    footer = {"%nExample:", "  inbed decode relay-1.pcap --config site/base/base.yaml"})
public final class DecodeCommand implements Subcommand {
  /** Begins an annotated payload; config/wireshark/inbed.lua reads it. */
  private static final byte[] MARK = "INBED".getBytes(US_ASCII);

  private static final Joiner.MapJoiner TOTALS = Joiner.on(", ").withKeyValueSeparator(" ");

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "CAPTURE.pcap", description = "From a daemon, 'simulate' or a sniffer.")
  private Path capture;

  @Option(
      names = "--config",
      paramLabel = "CONFIG",
      description =
          "A base station's or node's config, or a keys file (default: CAPTURE.pcap.keys.yaml, which 'simulate' writes).")
  private @Nullable Path config;

  @Option(
      names = "--annotate",
      paramLabel = "OUT.pcap",
      description = "Also write a copy for Wireshark, with the words in each frame.")
  private @Nullable Path annotated;

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  private boolean json;

  private final Map<String, Long> totals = new TreeMap<>();
  private long count;
  private long firstMicros;

  record Line(
      long frame,
      double tS,
      @Nullable Integer source,
      @Nullable Integer destination,
      @Nullable Long rssiDbm,
      String verdict,
      String text) {}

  @Override
  public Integer call() throws IOException {
    Path simulated = CaptureKeys.beside(capture);
    Path keys = config == null && Files.exists(simulated) ? simulated : config;
    var reader =
        new FrameReader(keys == null ? CaptureKeys.none() : CaptureKeys.read(keys, capture));
    if (Files.isDirectory(capture)) {
      throw BadInput.in(capture, "this is a folder", "Name a pcap file");
    }
    if (annotated != null && Files.exists(annotated) && Files.isSameFile(annotated, capture)) {
      throw BadInput.in("--annotate", "that is the capture itself", "Name another file");
    }
    PrintWriter out = command.commandLine().getOut();
    try (InputStream in = new BufferedInputStream(open())) {
      var decoder = new PcapDecoder(in.readNBytes(PcapDecoder.FILE_HEADER_BYTES));
      try (OutputStream copy = openCopy()) {
        out.print(json ? "{\"frames\":[" : "");
        try {
          readAll(in, decoder, reader, copy);
        } finally {
          out.print(json ? "],\"totals\":" + Output.toJson(totals) + "}\n" : "");
        }
      }
    } catch (PcapDecoder.Unreadable e) {
      throw new BadInput(capture + " " + e.getMessage() + ".");
    }
    PrintWriter err = command.commandLine().getErr();
    err.println(count + " frames" + (count == 0 ? "" : ": " + TOTALS.join(totals)) + ".");
    boolean sealed = totals.containsKey("no_key") || totals.containsKey("not_authentic");
    if (sealed && keys == null) {
      err.println("To see what the frames say, add --config with this ward's base.yaml.");
    } else if (sealed && !totals.containsKey("opened")) {
      err.printf(
          "Wrong key: no frame opens with %s. Use %s.%n",
          keys, config != null && Files.exists(simulated) ? simulated : "this ward's base.yaml");
      return CHECK_FAILED;
    }
    return DONE;
  }

  /** Only the older stream can read a pipe; only the newer says why a file cannot be opened. */
  private InputStream open() throws IOException {
    return Files.isReadable(capture)
        ? new FileInputStream(capture.toFile())
        : Files.newInputStream(capture);
  }

  private OutputStream openCopy() throws IOException {
    if (annotated == null) {
      return OutputStream.nullOutputStream();
    }
    var copy = new BufferedOutputStream(Files.newOutputStream(annotated));
    copy.write(PcapEncoder.fileHeader());
    return copy;
  }

  private void readAll(InputStream in, PcapDecoder decoder, FrameReader reader, OutputStream copy)
      throws IOException, PcapDecoder.Unreadable {
    int headerBytes = PcapDecoder.RECORD_HEADER_BYTES;
    for (byte[] header = in.readNBytes(headerBytes);
        header.length > 0;
        header = in.readNBytes(headerBytes)) {
      int length = header.length < headerBytes ? 1 : decoder.bodyBytes(header);
      byte[] body = in.readNBytes(length);
      if (body.length < length) {
        command.commandLine().getErr().println(capture + " ends in the middle of a frame.");
        return;
      }
      PcapDecoder.Entry entry = decoder.decode(header, body);
      if (entry instanceof PcapDecoder.Entry.Valid valid) {
        Reading reading = reader.read(valid.captured().frame());
        print(valid.captured().micros(), valid.captured(), reading);
        copy.write(PcapEncoder.record(annotate(valid.captured(), reading)));
        copy.flush(); // Wireshark may be reading it live.
      } else if (entry instanceof PcapDecoder.Entry.Skipped skipped) {
        print(skipped.micros(), null, new Reading(Verdict.NOT_OURS, skipped.reason()));
      }
    }
  }

  private void print(long micros, @Nullable CapturedFrame captured, Reading reading) {
    if (count++ == 0) {
      firstMicros = micros;
    }
    MacFrame frame = captured == null || captured.frame().isAck() ? null : captured.frame();
    var line =
        new Line(
            count,
            (micros - firstMicros) / 1e6,
            frame == null ? null : frame.source(),
            frame == null ? null : frame.destination(),
            captured == null || captured.rssiDbm().isEmpty()
                ? null
                : Math.round(captured.rssiDbm().getAsDouble()),
            reading.verdict().name().toLowerCase(Locale.ROOT),
            reading.text());
    totals.merge(line.verdict(), 1L, Long::sum);
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.print((count == 1 ? "" : ",") + Output.toJson(line));
    } else {
      out.printf(
          "%6d %11.6f %5s > %-5s %8s  %s%n",
          count,
          line.tS(),
          address(line.source()),
          address(line.destination()),
          line.rssiDbm() == null ? "" : line.rssiDbm() + " dBm",
          line.text());
    }
  }

  private static String address(@Nullable Integer address) {
    if (address == null) {
      return "";
    }
    return address == Radio.BROADCAST ? "all" : address == 0 ? "base" : address.toString();
  }

  /** The mark, the frame's length, the frame, and the words. */
  private static CapturedFrame annotate(CapturedFrame captured, Reading reading) {
    if (reading.verdict() != Verdict.OPENED) {
      return captured;
    }
    MacFrame frame = captured.frame();
    byte[] words = reading.text().getBytes(US_ASCII);
    byte[] payload =
        ByteBuffer.allocate(MARK.length + 1 + frame.payload().length + words.length)
            .put(MARK)
            .put((byte) frame.payload().length)
            .put(frame.payload())
            .put(words)
            .array();
    return new CapturedFrame(
        captured.micros(),
        captured.channel(),
        captured.rssiDbm(),
        MacFrame.data(
            frame.sequence(), frame.panId(), frame.source(), frame.destination(), payload));
  }
}
