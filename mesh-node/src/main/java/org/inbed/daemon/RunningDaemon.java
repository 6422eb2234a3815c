package org.inbed.daemon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.inbed.input.BadInput;
import org.inbed.input.YamlNode;

/** The daemon that a config belongs to, reached through its status socket. */
record RunningDaemon(Path config) {
  /** Its answer. An {@link IOException} says in words why there is none. */
  JsonNode ask(String request) throws IOException {
    Path folder = YamlNode.read(config, RunningDaemon::stateFolder);
    if (Files.isDirectory(folder) && !Files.isWritable(folder)) {
      throw BadInput.in(folder, "permission denied", "Run this with sudo, or as the daemon's user");
    }
    byte[] answer;
    try {
      answer = StatusSocket.ask(folder, request);
    } catch (ClosedChannelException e) {
      throw new IOException("The daemon of " + config + " does not answer. Restart it.", e);
    } catch (IOException e) {
      throw new IOException("The daemon of " + config + " is not running. Start it.", e);
    }
    JsonNode json = new ObjectMapper().readTree(answer);
    if (!json.isObject()) {
      throw new IOException("The daemon of " + config + " stopped before it answered.");
    }
    if (json.has("error")) {
      throw new BadInput(json.get("error").asText());
    }
    return json;
  }

  private static Path stateFolder(YamlNode root) {
    root.entries(); // The other keys are the daemon's to judge.
    YamlNode database = root.get("database");
    YamlNode folder = root.get("state_dir");
    if (database.isPresent()) {
      return database.file().resolveSibling("");
    }
    return folder.file();
  }
}
