package org.inbed.wire;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.CipherParameters;

/**
 * The JDK's AES under Bouncy Castle's modes, which the JDK lacks. It uses the processor's AES
 * instructions, and keeps one key schedule where the modes would build two for every frame.
 */
final class PlatformAes implements BlockCipher {
  private static final int BLOCK_BYTES = 16;

  private final Cipher cipher;

  PlatformAes(Key key) {
    try {
      cipher = Cipher.getInstance("AES/ECB/NoPadding");
      cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key.bytes(), "AES"));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** CCM and CMAC only ever encrypt, and the key is fixed. */
  @Override
  public void init(boolean forEncryption, CipherParameters parameters) {}

  @Override
  public String getAlgorithmName() {
    return "AES";
  }

  @Override
  public int getBlockSize() {
    return BLOCK_BYTES;
  }

  @Override
  public int processBlock(byte[] in, int inOffset, byte[] out, int outOffset) {
    try {
      return cipher.update(in, inOffset, BLOCK_BYTES, out, outOffset);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void reset() {}
}
