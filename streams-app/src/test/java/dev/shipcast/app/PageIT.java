package dev.shipcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.shipcast.app.internal.service.Service;
import dev.shipcast.app.support.Cli;
import dev.shipcast.app.support.InProcess;
import dev.shipcast.app.support.ShipcastProcess;
import dev.shipcast.app.support.Tools;
import dev.shipcast.schemas.support.Places;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page in headless Chromium. It leaves screenshots in target/screenshots. */
@Tag("system")
class PageIT {
    private static final String HOSTILE = "</script><img src=x onerror=alert(1)>";

    @TempDir
    Path folder;

    private ChromeDriver browser;

    @BeforeEach
    void openBrowser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.find("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--hide-scrollbars",
                        "--window-size=1200,1000");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.find("chromedriver"))
                        .build(),
                options);
    }

    @AfterEach
    void closeBrowser() {
        browser.quit();
    }

    private void awaitText(String id, String text) {
        await().atMost(ShipcastProcess.PATIENCE)
                .untilAsserted(() ->
                        assertThat(browser.findElement(By.id(id)).getText()).contains(text));
    }

    private void screenshot(String name) throws IOException {
        assertThat(browser.manage().logs().get("browser").getAll())
                .as("the console")
                .isEmpty();
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }

    private Path hostileExport() throws IOException {
        return Files.writeString(
                folder.resolve("names.csv"),
                Files.readString(Path.of(Places.example("shop-jira.csv"))).replace("Billing", HOSTILE));
    }

    @Test
    void demoDrillDownWhatIfAndUpload() throws IOException {
        try (ShipcastProcess demo = new ShipcastProcess(folder, Map.of(), "demo", "--port", 0, "--speed", 20)) {
            browser.get(demo.http().url());
            demo.awaitOutput("(The replay is over)");
            awaitText("verdict", "webshop 5.0 is not ready as of " + demo.awaitOutput("not ready as of (\\S+):"));
            awaitText("plan", "checkout");
            assertThat(browser.findElements(By.cssSelector("#chart canvas"))).hasSize(1);
            screenshot("demo");

            await().ignoreExceptions()
                    .untilAsserted(
                            () -> browser.findElement(By.id("module-payments")).sendKeys(Keys.ENTER));
            awaitText("subject-title", "Module payments");
            awaitText("answers", "of tests pass");
            browser.switchTo().activeElement().sendKeys(Keys.TAB, Keys.ENTER);
            awaitText("subject-title", "The whole release");

            browser.findElement(By.name("target")).sendKeys("5000", Keys.ENTER);
            awaitText("what-if-result", "Chance of at most 5,000: over 99%");
            screenshot("what-if");

            browser.findElement(By.id("file")).sendKeys(hostileExport().toString());
            awaitText("verdict", "SHOP");
            awaitText("message", "139 read = 125 defects");
            awaitText("modules", HOSTILE);

            browser.manage().window().setSize(new Dimension(390, 1_400));
            await().until(() -> (Boolean) browser.executeScript(
                    "return innerWidth <= 500 && document.documentElement.scrollWidth <= innerWidth"));
            screenshot("phone");
            browser.get("about:blank");
        }
    }

    @Test
    void anEmptyShipcastExplainsItselfAndTakesADroppedFile() throws Exception {
        try (Service service = InProcess.start(folder, "", Clock.systemUTC())) {
            browser.get(service.url().toString());
            awaitText("empty", "No forecasts yet");
            screenshot("empty");
            browser.executeScript(
                    "const data = new DataTransfer(); data.items.add(new File([arguments[0]], 'weeks.csv')); dispatchEvent(new DragEvent('drop', {dataTransfer: data}))",
                    Files.readString(Path.of(Places.example("weekly-counts.csv"))));
            awaitText("modules", "weeks");
            screenshot("series");
            browser.get("about:blank");
        }
    }

    @Test
    void theZooKeeperExportIsDrawn() throws IOException {
        Path report = folder.resolve("report.html");
        assertThat(Cli.run("forecast", Places.data("trackers/jira-zookeeper.jsonl.gz"), "--html", report)
                        .exit())
                .isZero();
        browser.get(report.toUri().toString());
        awaitText("verdict", "ZOOKEEPER 3.6.0 is not ready");
        awaitText("unshipped", "3.5.5");
        assertThat(browser.findElement(By.id("shipped")).isDisplayed()).isFalse();
        screenshot("zookeeper-next");
        browser.findElement(By.xpath("//*[@id='unshipped']//button[.='all']")).click();
        awaitText("figures", "1,584");
        assertThat(browser.findElements(By.cssSelector("#chart canvas"))).hasSize(1);
        screenshot("zookeeper");
    }

    @Test
    void aReportIsOneFileInWhichNamesStayText() throws IOException {
        Path report = folder.resolve("report.html");
        assertThat(Cli.run("forecast", hostileExport(), "--html", report).exit())
                .isZero();
        browser.get(report.toUri().toString());
        awaitText("modules", HOSTILE);
        browser.findElement(By.id("module-Search")).click();
        awaitText("subject-title", "Module Search");
        assertThat(browser.executeScript(
                        "return document.images.length + performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
        screenshot("report");
    }
}
