package org.inbed.wire;

import org.jspecify.annotations.Nullable;

/** A frame's first byte. 0x10 to 0x1F is version 1; a later version takes 0x20 on. */
public enum FrameType {
  MESH(0x10),
  FROM_WEARABLE(0x11),
  TO_WEARABLE(0x12);

  private final int code;

  FrameType(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }

  int headerBytes() {
    return this == TO_WEARABLE ? 13 : 11;
  }

  /** The most that a frame of this type can carry. */
  public int maxBodyBytes() {
    return Envelope.MAX_FRAME_BYTES - headerBytes() - Ccm.TAG_BYTES;
  }

  static @Nullable FrameType of(int code) {
    return switch (code) {
      case 0x10 -> MESH;
      case 0x11 -> FROM_WEARABLE;
      case 0x12 -> TO_WEARABLE;
      default -> null;
    };
  }
}
