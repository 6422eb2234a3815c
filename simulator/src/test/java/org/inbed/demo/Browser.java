package org.inbed.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.inbed.testing.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH. With both programs named, Selenium Manager never runs. */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;

  /** Chromium saves downloads in that folder. */
  Browser(Path downloads) {
    var service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Needs.program("chromedriver").toFile())
            .build();
    var options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium").toFile())
            .addArguments(
                "--headless=new",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--window-size=1440,1000")
            .addArguments(
                "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
            .addArguments("--autoplay-policy=document-user-activation-required")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
    driver = new ChromeDriver(service, options);
  }

  static void eventually(ThrowingRunnable check) {
    await()
        .pollInSameThread()
        .atMost(Duration.ofSeconds(90))
        .pollInterval(Duration.ofMillis(150))
        .pollDelay(Duration.ZERO)
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(check);
  }

  Object script(String code, Object... arguments) {
    return driver.executeScript(code, arguments);
  }

  void open(String link) {
    driver.get("about:blank");
    driver.get(link);
  }

  void go(String page) {
    script("location.hash = arguments[0]", "#/" + page);
    waitFor("body[data-page=" + page.replaceAll("/.*", "") + "] main[aria-busy=false]");
  }

  /** The text of all that matches, which is empty for nothing. */
  String text(String selector) {
    return (String)
        script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent).join('\\n')",
            selector);
  }

  /** Where each relay is drawn on the floor plan. */
  Object relayPlaces() {
    waitFor("a.relay");
    return script(
        "return [...document.querySelectorAll('a.relay')].map(e => e.dataset.key + e.getAttribute('transform'))");
  }

  void expectNo(String selector) {
    eventually(() -> assertThat(count(selector)).as(selector).isZero());
  }

  int count(String selector) {
    return driver.findElements(By.cssSelector(selector)).size();
  }

  void waitFor(String selector) {
    eventually(() -> assertThat(count(selector)).as(selector).isPositive());
  }

  void expect(String selector, String... words) {
    eventually(() -> assertThat(text(selector)).contains(words));
  }

  void click(String selector) {
    eventually(() -> click(driver.findElement(By.cssSelector(selector))));
  }

  /** In the middle of the window, where no fixed bar covers it. */
  private void click(WebElement element) {
    script("arguments[0].scrollIntoView({ block: 'center' })", element);
    element.click();
  }

  /** The first button of that label within the first match. */
  void press(String within, String label) {
    eventually(
        () ->
            click(
                driver
                    .findElement(By.cssSelector(within))
                    .findElement(By.xpath(".//button[normalize-space()='" + label + "']"))));
  }

  void type(String name, String text) {
    eventually(
        () -> {
          WebElement input = driver.findElement(By.name(name));
          input.clear();
          input.sendKeys(text);
        });
  }

  void choose(String name, Object value) {
    click("select[name=" + name + "] option[value='" + value + "']");
  }

  /** Calls the API with the page's session, and returns the status and the body. */
  String fetch(String method, String path, String body) {
    return (String)
        script(
            """
            const [method, path, body] = arguments;
            const { csrf_token } = await (await fetch('/api/v1/session')).json();
            const headers = { 'X-CSRF-Token': csrf_token };
            const reply = await fetch('/api/v1/' + path, { method, headers, body: body || undefined });
            return reply.status + ' ' + (await reply.text());
            """,
            method,
            path,
            body);
  }

  /** Exceptions and breaches of the content policy since the last call. */
  List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(entry -> entry.getMessage())
        .filter(
            message ->
                !message.contains("Failed to load resource")
                    && !message.contains("WebSocket connection"))
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
