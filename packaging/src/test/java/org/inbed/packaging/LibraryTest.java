package org.inbed.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.inbed.detect.Detection;
import org.inbed.detect.DetectorSettings;
import org.inbed.detect.Detectors;
import org.inbed.detect.Event;
import org.inbed.detect.Placement;
import org.inbed.detect.Sample;
import org.inbed.wire.Ccm;
import org.inbed.wire.Envelope;
import org.inbed.wire.FrameType;
import org.inbed.wire.Key;
import org.inbed.wire.capture.CapturedFrame;
import org.inbed.wire.capture.MacFrame;
import org.inbed.wire.capture.PcapDecoder;
import org.inbed.wire.capture.PcapEncoder;
import org.inbed.wire.proto.Hello;
import org.inbed.wire.proto.MeshFrame;
import org.junit.jupiter.api.Test;

/**
 * Programs written against the surface that docs/install.md names. Later releases must run them.
 */
class LibraryTest {
  @Test
  void aFrameIsSealedCapturedAndOpened() throws Exception {
    var cipher = new Ccm(Key.fromHex("000102030405060708090a0b0c0d0e0f"));
    MeshFrame message = MeshFrame.newBuilder().setHello(Hello.getDefaultInstance()).build();
    byte[] sealed =
        new Envelope(FrameType.MESH, 1, 77, 1, 0).seal(cipher, 3, 0, message.toByteArray());
    MacFrame sent = MacFrame.data(9, 0x1BED, 3, 0, sealed);
    byte[] record =
        PcapEncoder.record(new CapturedFrame(5, OptionalInt.of(20), OptionalDouble.empty(), sent));

    var entry =
        new PcapDecoder(PcapEncoder.fileHeader())
            .decode(
                Arrays.copyOf(record, PcapDecoder.RECORD_HEADER_BYTES),
                Arrays.copyOfRange(record, PcapDecoder.RECORD_HEADER_BYTES, record.length));
    MacFrame heard = ((PcapDecoder.Entry.Valid) entry).captured().frame();
    byte[] body =
        Envelope.of(heard.payload())
            .open(cipher, heard.source(), heard.destination(), heard.payload());

    assertThat(MeshFrame.parseFrom(body)).isEqualTo(message);
  }

  @Test
  void samplesBecomeEvents() {
    var detectors = new Detectors(DetectorSettings.defaults(Placement.THIGH));
    detectors.onSample(Sample.motion(0, 0, 0, 1));
    assertThat(detectors.poll()).isEmpty();

    Detection detection = null;
    while (detection == null && detectors.nextDeadlineMicros() < 600_000_000) {
      detectors.onDeadline(detectors.nextDeadlineMicros());
      detection = detectors.poll().orElse(null);
    }
    detectors.finish();

    assertThat(detection).extracting(Detection::event).isEqualTo(Event.SENSOR_FAILURE);
  }
}
