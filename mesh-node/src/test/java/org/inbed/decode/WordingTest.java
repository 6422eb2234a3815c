package org.inbed.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.DynamicMessage;
import org.inbed.wire.Key;
import org.inbed.wire.proto.MeshFrame;
import org.inbed.wire.proto.NewKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordingTest {
  private final Wording wording = new Wording(CaptureKeys.none());

  @ParameterizedTest
  @ValueSource(ints = {1, 9999, -1})
  void everyFieldOfTheSchemaHasWordsWhateverItsValue(int number) {
    for (Descriptor type : MeshFrame.getDescriptor().getFile().getMessageTypes()) {
      for (FieldDescriptor field : type.getFields()) {
        DynamicMessage.Builder message = DynamicMessage.newBuilder(type);
        if (field.isRepeated()) {
          for (int i = 0; i < 7; i++) {
            message.addRepeatedField(field, sample(field, number));
          }
        } else {
          message.setField(field, sample(field, number));
        }
        assertThat(wording.of(message.build(), 0)).contains(field.getName());
      }
    }
  }

  @Test
  void aKeyIsNeverShown() {
    var key = NewKey.newBuilder().setEpoch(2).setKey(ByteString.copyFrom(new byte[Key.BYTES]));

    assertThat(wording.of(key.build(), 0)).isEqualTo("epoch 2, key (hidden)");
  }

  private static Object sample(FieldDescriptor field, int number) {
    return switch (field.getJavaType()) {
      case MESSAGE -> DynamicMessage.getDefaultInstance(field.getMessageType());
      case BYTE_STRING -> ByteString.copyFromUtf8("bytes");
      case ENUM -> field.getEnumType().getValues().get(1);
      case BOOLEAN -> true;
      case LONG -> (long) number;
      default -> number;
    };
  }
}
