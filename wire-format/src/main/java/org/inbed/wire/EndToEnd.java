package org.inbed.wire;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.bouncycastle.crypto.macs.CMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.inbed.wire.proto.Order;
import org.inbed.wire.proto.Signed;
import org.inbed.wire.proto.Statement;
import org.jspecify.annotations.Nullable;

/** All that one device and the base station prove to each other. For one thread. */
public final class EndToEnd {
  private static final byte STATEMENT = 1;
  private static final byte RECEIPT = 2;
  private static final byte PRESENCE = 3;
  private static final int NONCE_BYTES = 8;

  private final int device;
  private final CMac mac;
  private final Ccm orders;

  public EndToEnd(int device, Key deviceKey) {
    this.device = device;
    Key tagKey = deviceKey.derive("inbed tag", device);
    mac = new CMac(new PlatformAes(tagKey));
    mac.init(new KeyParameter(tagKey.bytes()));
    orders = new Ccm(deviceKey.derive("inbed order", device));
  }

  public Signed sign(Statement statement) {
    byte[] bytes = statement.toByteArray();
    return Signed.newBuilder()
        .setDevice(device)
        .setStatement(ByteString.copyFrom(bytes))
        .setTag(tag(STATEMENT, bytes))
        .build();
  }

  public boolean verifies(Signed signed) {
    return signed.getDevice() == device
        && signed.getTag() == tag(STATEMENT, signed.getStatement().toByteArray());
  }

  /** The proof that this alarm is on disk. Never 0, which stands for a refusal. */
  public long receipt(Signed alarm) {
    return tag(RECEIPT, alarm.getStatement().toByteArray()) | 1;
  }

  /** The proof that this device was on the air at this mesh time. */
  public long presence(int era, long timeMillis) {
    return tag(PRESENCE, ByteBuffer.allocate(12).putInt(era).putLong(timeMillis).array());
  }

  /** The nonce must be random. */
  public ByteString seal(Order order, long nonce) {
    byte[] prefix = ByteBuffer.allocate(NONCE_BYTES).putLong(nonce).array();
    return ByteString.copyFrom(orders.seal(prefix, new byte[0], prefix, order.toByteArray()));
  }

  /** The order, or null if the base station did not seal it for this device. */
  public @Nullable Order open(ByteString sealed) {
    byte[] bytes = sealed.toByteArray();
    byte[] plain = orders.open(Arrays.copyOf(bytes, NONCE_BYTES), new byte[0], bytes, NONCE_BYTES);
    return plain == null ? null : Messages.parse(Order.parser(), plain);
  }

  private long tag(byte purpose, byte[] bytes) {
    byte[] full = new byte[mac.getMacSize()];
    mac.update(purpose);
    mac.update(bytes, 0, bytes.length);
    mac.doFinal(full, 0);
    return ByteBuffer.wrap(full).getLong();
  }
}
