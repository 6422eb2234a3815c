package org.inbed.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.inbed.wire.proto.Alarm;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private static final Key KEY = Key.random(new Random(1));
  private static final Statement FALLEN =
      Statement.newBuilder().setAlarm(Alarm.newBuilder().setId(1).setEvent(15)).build();

  @Test
  void aSignatureHoldsForOneDeviceKeyAndStatement() {
    var own = new EndToEnd(42, KEY);
    Signed signed = own.sign(FALLEN);
    assertThat(own.verifies(signed)).isTrue();
    assertThat(new EndToEnd(42, Key.random(new Random(2))).verifies(signed)).isFalse();
    assertThat(new EndToEnd(43, KEY).verifies(signed.toBuilder().setDevice(43).build())).isFalse();
    for (int length = 0; length < signed.getStatement().size(); length++) {
      Signed cut =
          signed.toBuilder().setStatement(signed.getStatement().substring(0, length)).build();
      assertThat(own.verifies(cut)).isFalse();
      assertThat(Messages.statement(cut).hasAlarm()).isFalse();
      assertThat(Messages.fingerprint(cut)).isNotEqualTo(Messages.fingerprint(signed));
    }
    assertThat(own.receipt(signed)).as("a tag is no receipt").isNotEqualTo(signed.getTag() | 1);
  }

  @Test
  void anOrderOpensOnlyWholeAndOnlyForItsDevice() {
    var own = new EndToEnd(42, KEY);
    Order order = Order.newBuilder().setBoot(1).setSerial(2).setAttention(true).build();
    ByteString sealed = own.seal(order, 9);
    assertThat(own.open(sealed)).isEqualTo(order);
    assertThat(new EndToEnd(43, KEY).open(sealed)).isNull();
    for (int length = 0; length < sealed.size(); length++) {
      assertThat(own.open(sealed.substring(0, length))).isNull();
    }
  }

  @Property(seed = "1", tries = 100)
  void aSightingSurvivesPackingWithinOneStep(
      @ForAll @IntRange(min = 1520, max = 4500) int millivolts,
      @ForAll @IntRange(min = -127, max = 0) int rssi,
      @ForAll @IntRange(max = 99_999) int age) {
    Sighting back = Sighting.unpack(new Sighting(42, millivolts, 5, rssi, age, 70).pack()).get(0);
    assertThat(back)
        .isEqualTo(new Sighting(42, back.batteryMillivolts(), 5, rssi, age / 100 * 100L, 70));
    assertThat(back.batteryMillivolts()).isBetween(millivolts - 8, millivolts + 8);
  }

  @Test
  void packedListsComeBackAndARaggedEndIsLeftOut() {
    var link = new LinkReport(7, 90, 0, -81, 3);
    var notice = new Notice(42, 15, 3, 12, 61);
    assertThat(LinkReport.unpack(ragged(link.pack()))).containsExactly(link);
    assertThat(Notice.unpack(ragged(notice.pack()))).containsExactly(notice);
  }

  private static List<Integer> ragged(List<Integer> numbers) {
    return Stream.concat(numbers.stream(), Stream.of(1, 2)).toList();
  }
}
