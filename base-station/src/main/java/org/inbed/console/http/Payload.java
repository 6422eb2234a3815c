package org.inbed.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPOutputStream;
import org.inbed.cli.Output;
import org.jspecify.annotations.Nullable;

/** A response's bytes, compressed once however often they are sent. */
public final class Payload {
  private static final int COMPRESS_FROM_BYTES = 1400;

  private final String type;
  private final byte[] plain;
  private final byte @Nullable [] compressed;

  public Payload(String type, byte[] bytes) {
    this.type = type;
    plain = bytes;
    compressed = bytes.length < COMPRESS_FROM_BYTES ? null : gzip(bytes);
  }

  /** Records and maps; the records' names become snake_case. */
  public static Payload json(Object value) {
    return new Payload("application/json", Output.toJson(value).getBytes(UTF_8));
  }

  public static byte[] gzip(byte[] bytes) {
    var out = new ByteArrayOutputStream();
    try (var zip = new GZIPOutputStream(out)) {
      zip.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  public void send(RoutingContext context) {
    HttpServerResponse response = context.response();
    if (response.closed()) {
      return;
    }
    byte[] bytes = plain;
    String accepted = context.request().getHeader("Accept-Encoding");
    if (compressed != null && accepted != null && accepted.contains("gzip")) {
      response.putHeader("Content-Encoding", "gzip");
      bytes = compressed;
    }
    response.putHeader("Content-Type", type).putHeader("Vary", "Accept-Encoding");
    response.end(Buffer.buffer(bytes));
  }
}
