package org.inbed.console;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.inbed.console.http.Payload;
import org.jspecify.annotations.Nullable;

/** The pages' files. They are served from memory, so nothing is unpacked to a folder. */
final class Assets {
  private static final Pattern FILE = Pattern.compile("(?:/[a-z-]+){1,2}\\.(html|js|css|svg|yaml)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml",
          "yaml", "application/yaml");
  private static final String UPLOT_POM = "/META-INF/maven/org.webjars.npm/uplot/pom.properties";

  private record Asset(Payload payload, String tag) {}

  /** Holds only files that exist, so the jar bounds it. */
  private final Map<String, Asset> loaded = new ConcurrentHashMap<>();

  void serve(RoutingContext context) {
    String path = context.normalizedPath();
    Asset asset = loaded.computeIfAbsent(path.equals("/") ? "/index.html" : path, Assets::load);
    if (asset == null) {
      context.next();
      return;
    }
    context.response().putHeader("Cache-Control", "no-cache").putHeader("ETag", asset.tag());
    if (asset.tag().equals(context.request().getHeader("If-None-Match"))) {
      context.response().setStatusCode(304).end();
    } else {
      asset.payload().send(context);
    }
  }

  static Payload openApi() {
    return requireNonNull(load("/openapi.yaml")).payload();
  }

  private static @Nullable Asset load(String path) {
    Matcher file = FILE.matcher(path);
    if (!file.matches()) {
      return null;
    }
    try (InputStream in = Assets.class.getResourceAsStream(resource(path))) {
      if (in == null) {
        return null;
      }
      byte[] bytes = in.readAllBytes();
      var payload = new Payload(requireNonNull(TYPES.get(file.group(1))), bytes);
      return new Asset(payload, "W/\"" + Hashing.sha256().hashBytes(bytes) + "\"");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String path) throws IOException {
    return switch (path) {
      case "/vendor/uplot.js" -> uplot("uPlot.esm.js");
      case "/vendor/uplot.css" -> uplot("uPlot.min.css");
      default -> "web" + path;
    };
  }

  private static String uplot(String file) throws IOException {
    var pom = new Properties();
    try (InputStream in = Assets.class.getResourceAsStream(UPLOT_POM)) {
      pom.load(in);
    }
    return "/META-INF/resources/webjars/uplot/" + pom.getProperty("version") + "/dist/" + file;
  }
}
