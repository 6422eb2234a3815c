package org.inbed.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import io.vertx.core.parsetools.RecordParser;
import java.io.IOException;
import java.time.Duration;

/** HL7's minimal lower layer protocol: one framed message at a time, and its acknowledgement. */
final class MllpConnection {
  private static final String START = "\u000B";
  private static final String END = "\u001C\r";
  private static final int MAX_REPLY_BYTES = 65_536;

  private record Awaited(String controlId, Promise<Hl7Ack> answer) {}

  private final NetSocket socket;
  private final Duration timeout;
  private volatile Awaited awaited = new Awaited("", Promise.promise());
  private volatile boolean lost;

  private MllpConnection(NetSocket socket, Duration timeout) {
    this.socket = socket;
    this.timeout = timeout;
    socket.handler(
        RecordParser.newDelimited(END, this::onReply)
            .maxRecordSize(MAX_REPLY_BYTES)
            .exceptionHandler(tooLong -> fail("its answer is not MLLP")));
    socket.exceptionHandler(cause -> fail(String.valueOf(cause.getMessage())));
    socket.closeHandler(closed -> fail("it closed the connection"));
  }

  static MllpConnection open(NetClient client, Endpoint to)
      throws IOException, InterruptedException {
    Future<MllpConnection> opening =
        client
            .connect(to.port(), to.host())
            .map(socket -> new MllpConnection(socket, to.timeout()));
    try {
      return Receiver.await(opening, to.timeout());
    } catch (IOException e) {
      opening.onSuccess(MllpConnection::close);
      throw e;
    }
  }

  Hl7Ack send(String controlId, String message) throws IOException, InterruptedException {
    Promise<Hl7Ack> answer = Promise.promise();
    awaited = new Awaited(controlId, answer);
    socket.write(Buffer.buffer(START + message + END)).onFailure(answer::tryFail);
    return Receiver.await(answer.future(), timeout);
  }

  boolean lost() {
    return lost;
  }

  void close() {
    lost = true;
    socket.close();
  }

  /** A second or a late answer to an earlier message must not pass for this one's. */
  private void onReply(Buffer reply) {
    Awaited now = awaited;
    Hl7Ack.parse(reply.toString(UTF_8))
        .filter(ack -> ack.controlId().equals(now.controlId()))
        .ifPresent(now.answer()::tryComplete);
  }

  private void fail(String cause) {
    awaited.answer().tryFail(cause);
    if (!lost) {
      close();
    }
  }
}
