package org.inbed.wire;

import java.util.Arrays;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.modes.CCMBlockCipher;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.jspecify.annotations.Nullable;

/** AES-128-CCM with an 8-byte tag, under one key. For one thread. */
public final class Ccm {
  static final int TAG_BYTES = 8;

  // Apart, because a mode will not seal under the nonce that it saw last, even in a forged frame.
  private final CCMBlockCipher sealing;
  private final CCMBlockCipher opening;
  private final KeyParameter key;

  public Ccm(Key key) {
    var aes = new PlatformAes(key);
    this.sealing = (CCMBlockCipher) CCMBlockCipher.newInstance(aes);
    this.opening = (CCMBlockCipher) CCMBlockCipher.newInstance(aes);
    this.key = new KeyParameter(key.bytes());
  }

  /** Returns {@code prefix}, then the ciphertext, then the tag. */
  byte[] seal(byte[] nonce, byte[] associated, byte[] prefix, byte[] plain) {
    byte[] sealed = Arrays.copyOf(prefix, prefix.length + plain.length + TAG_BYTES);
    sealing.init(true, new AEADParameters(key, 8 * TAG_BYTES, nonce, associated));
    try {
      sealing.processPacket(plain, 0, plain.length, sealed, prefix.length);
    } catch (InvalidCipherTextException e) {
      throw new IllegalStateException(e);
    }
    return sealed;
  }

  /** The plaintext of what follows {@code offset}, or null if it is not authentic. */
  byte @Nullable [] open(byte[] nonce, byte[] associated, byte[] sealed, int offset) {
    if (sealed.length < offset + TAG_BYTES) {
      return null;
    }
    byte[] plain = new byte[sealed.length - offset - TAG_BYTES];
    opening.init(false, new AEADParameters(key, 8 * TAG_BYTES, nonce, associated));
    try {
      opening.processPacket(sealed, offset, sealed.length - offset, plain, 0);
      return plain;
    } catch (InvalidCipherTextException e) {
      return null;
    }
  }
}
