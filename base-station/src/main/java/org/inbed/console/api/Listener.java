package org.inbed.console.api;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.ServerWebSocket;
import org.inbed.cli.Output;

/** One open event stream, over a WebSocket or as server-sent events. */
interface Listener {
  /** An event in both framings, made once for all listeners. */
  record Event(String socketText, String streamText) {
    static Event of(String name, Object data) {
      String json = Output.toJson(data);
      return new Event(
          "{\"event\":\"" + name + "\",\"data\":" + json + "}",
          "event: " + name + "\ndata: " + json + "\n\n");
    }
  }

  int MAX_BACKLOG_BYTES = 512 * 1024;

  /** False if the other end has fallen too far behind. */
  boolean send(Event event);

  void close();

  /** Over a WebSocket. What the other end says is ignored. */
  record OnSocket(ServerWebSocket socket) implements Listener {
    @Override
    public boolean send(Event event) {
      if (socket.isClosed() || socket.writeQueueFull()) {
        return false;
      }
      socket.writeTextMessage(event.socketText());
      return true;
    }

    @Override
    public void close() {
      socket.close();
    }
  }

  /** As server-sent events. */
  record OnResponse(HttpServerRequest request) implements Listener {
    @Override
    public boolean send(Event event) {
      HttpServerResponse response = request.response();
      if (response.closed() || response.writeQueueFull()) {
        return false;
      }
      response.write(event.streamText());
      return true;
    }

    @Override
    public void close() {
      request.connection().close();
    }
  }
}
