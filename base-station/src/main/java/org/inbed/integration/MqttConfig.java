package org.inbed.integration;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.inbed.input.YamlNode;

/**
 * The {@code mqtt} section. The password lives in a file of its own, so the config is no secret.
 */
public record MqttConfig(
    Endpoint broker, String prefix, Optional<String> user, Optional<Path> passwordFile) {
  private static final Pattern PREFIX = Pattern.compile("[\\w.-]{1,64}(/[\\w.-]{1,64}){0,7}");

  public static MqttConfig read(YamlNode map) {
    var config =
        new MqttConfig(
            Endpoint.read(map, 1883, 8883),
            map.get("prefix").text("inbed"),
            map.get("user").optional(YamlNode::text),
            map.get("password_file").optional(Endpoint::readable));
    if (!PREFIX.matcher(config.prefix()).matches()) {
      map.get("prefix")
          .fault("is no topic", "Use letters, digits, - _ and . with / between levels");
    }
    if (config.passwordFile().isPresent() && config.user().isEmpty()) {
      map.get("password_file").fault("has no user", "Add the key user");
    }
    return config;
  }
}
