package dev.dispatchkit.cli;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.cli.Servers.start;
import static dev.dispatchkit.cli.Servers.swallowing;
import static dev.dispatchkit.cli.Servers.url;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.application.Application;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The HTML reports in Chromium. */
@Timeout(180)
class BrowserIT {
    @TempDir
    static Path folder;

    static ChromeDriver browser;

    @BeforeAll
    static void report() {
        try (Application server = start(swallowing(
                "X-Stop-At",
                "</pre><img src=x onerror=\"document.title='run'\"><script>document.title='run'</script>"
                        + "x".repeat(300)))) {
            run("check", url(server), "--only", "interceptors,not-found", "--report-dir", folder.resolve("wrong"))
                    .ends(1);
        }
        run("check", "--embedded", "--only", "interceptors,not-found", "--report-dir", folder.resolve("right"))
                .ends(0);
        run("report", folder.resolve("right"), folder.resolve("wrong"), "--report-dir", folder.resolve("matrix"))
                .ends(1);
        try (Application before = TokenTest.start(new TokenTest.Orders());
                Application after = TokenTest.start(new TokenTest.Rival())) {
            run("routes", url(before), "--token", TokenTest.TOKEN, "--write-lock", folder.resolve("lock"))
                    .ends(0);
            run(
                            "routes",
                            url(after),
                            "--token",
                            TokenTest.TOKEN,
                            "--lock",
                            folder.resolve("lock"),
                            "--report-dir",
                            folder.resolve("routes"))
                    .ends(1);
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(Cli.installed("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Cli.installed("chromedriver"))
                        .build(),
                options);
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    private static void open(String report, int width, String scheme) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        browser.get(folder.resolve(report + "/report.html").toUri().toString());
    }

    private static List<?> visibleRules() {
        return (List<?>)
                browser.executeScript(
                        "return [...document.querySelectorAll('.rule:not([hidden])')].map(rule => rule.querySelector('code').textContent)");
    }

    @Test
    void showsTheVerdictFirstAndAFailureWithItsTraceAsText() {
        open("wrong", 1100, "light");
        assertThat(browser.getTitle()).startsWith("dispatchkit: RED");
        assertThat(browser.findElement(By.tagName("body")).getText()).startsWith("RED: ");
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        WebElement first = browser.findElement(By.className("rule"));
        assertThat(first.getText()).contains("expected", "<img src=x", "curl -i", "Spring API");
        assertThat(first.findElement(By.className("differs")).isDisplayed()).isTrue();
    }

    @Test
    void isFilteredAndOpenedByKeyboard() {
        open("wrong", 1100, "light");
        WebElement search = browser.findElement(By.id("search"));
        for (int stop = 0; stop < 30 && !browser.switchTo().activeElement().equals(search); stop++) {
            new Actions(browser).sendKeys(Keys.TAB).perform();
        }
        new Actions(browser).sendKeys("not-found 415-before").perform();
        assertThat(visibleRules()).isEqualTo(List.of("not-found/415-before-406"));
        new Actions(browser)
                .sendKeys(Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER, Keys.TAB, Keys.TAB, Keys.ENTER)
                .perform();
        assertThat(browser.findElement(By.cssSelector(".rule:not([hidden])")).getText())
                .contains("< 415");
        browser.findElement(By.id("outcome")).sendKeys("failed");
        assertThat(browser.findElement(By.id("shown")).getText()).startsWith("0 of ");
    }

    @Test
    void theRoutesAreSearchedAndAChangeStandsBeforeBesideAfter() {
        open("routes", 1100, "light");
        assertThat(browser.findElement(By.className("sentence")).getText()).contains("GET /orders/{a}/x", "is gone");
        browser.findElement(By.cssSelector(".change summary")).click();
        assertThat(browser.findElement(By.className("change")).getText())
                .contains("before after", "handler Orders.left");
        browser.findElement(By.id("route-search")).sendKeys("RIVAL.right");
        assertThat(browser.findElements(By.cssSelector(".route:not([hidden])"))).hasSize(1);
        browser.findElement(By.cssSelector(".route:not([hidden]) button")).click();
        assertThat(browser.findElement(By.cssSelector(".route:not([hidden])")).getText())
                .contains("Rival.right")
                .doesNotContain("after");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wrong", "matrix", "routes"})
    void fitsAPhoneAndTurnsDark(String report) {
        open(report, 360, "dark");
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= 360"))
                .isEqualTo(true);
        assertThat(
                        browser.executeScript(
                                "return [...document.querySelectorAll('.sides td')].every(cell => cell.getBoundingClientRect().right <= 360)"))
                .isEqualTo(true);
        assertThat(browser.findElement(By.tagName("body")).getCssValue("background-color"))
                .contains("(18, 22, 27");
    }

    @Test
    void theMatrixShowsOnlyWhatDiffersWhenAsked() {
        open("matrix", 1100, "light");
        browser.findElement(By.id("differing")).click();
        assertThat(visibleRules().toString())
                .contains("interceptors/stop-skips-handler")
                .doesNotContain("not-found/");
    }
}
