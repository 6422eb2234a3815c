package org.inbed.daemon.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.inbed.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NursePageTest {
  @TempDir Path folder;

  @Test
  void thePageNeedsNoRadioAndATakenPortIsNamed() throws IOException {
    Site site = Site.withoutRadios(folder.resolve("a")).edit("nurse-201", "port: 8081", "port: 0");
    try (NodeDaemon nurse = site.start("nurse-201")) {
      URI page = URI.create((String) nurse.status().facts().get("page_url"));

      assertThat(fetch(page)).contains("nurse.js");
      assertThat(fetch(page.resolve("alarms"))).contains("\"nurse\":201", "\"alarms\":[]");
      Site other =
          Site.withoutRadios(folder.resolve("b"))
              .edit("nurse-201", "port: 8081", "port: " + page.getPort());
      assertThatThrownBy(() -> other.start("nurse-201"))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining("page.port");
    }
  }

  @Test
  void onLoopbackOnlyThePageItselfIsServed() {
    assertThat(answer(null, "GET /alarms", "Host: localhost:8081")).contains(" 200 ");
    assertThat(answer(null, "GET /alarms", "Host: other.example")).contains(" 403 ");
    assertThat(answer(null, "POST /press", "Host: localhost")).contains(" 403 ");
    assertThat(answer(null, "POST /press", "Host: localhost\r\nX-Inbed-Token: none"))
        .contains(" 200 ");
    assertThat(answer(null, "GET /../keys.yaml", "Host: localhost")).contains(" 404 ");
  }

  @Test
  void elsewhereTheLinksSecretIsNeeded() {
    assertThat(answer("secret", "GET /alarms", "Host: localhost")).contains(" 403 ");
    assertThat(answer("secret", "POST /press", "X-Inbed-Token: other")).contains(" 403 ");
    assertThat(answer("secret", "POST /press", "X-Inbed-Token: secret")).contains(" 200 ");
  }

  private static String fetch(URI uri) throws IOException {
    try (var in = uri.toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static String answer(String token, String request, String headers) {
    Supplier<CompletableFuture<Map<String, ?>>> empty =
        () -> CompletableFuture.completedFuture(Map.of());
    var channel =
        new EmbeddedChannel(
            new HttpServerCodec(),
            new HttpObjectAggregator(256),
            new PageRequests(token, empty, empty));
    channel.writeInbound(
        Unpooled.copiedBuffer(request + " HTTP/1.1\r\n" + headers + "\r\n\r\n", UTF_8));
    String head = channel.<ByteBuf>readOutbound().toString(UTF_8);
    channel.finishAndReleaseAll();
    return head;
  }
}
