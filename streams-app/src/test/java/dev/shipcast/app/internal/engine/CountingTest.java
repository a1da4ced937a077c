package dev.shipcast.app.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.support.Bench;
import dev.shipcast.app.support.Events;
import dev.shipcast.schemas.DefectEvent;
import dev.shipcast.schemas.GrowthFits;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.SourceState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class CountingTest {
    private final Bench bench = new Bench();

    @Test
    void movingADefectTakesItsCountBackAndWithdrawsTheEmptyModule() {
        bench.send(Events.open("1", "old", 1)).on(2);
        assertThat(bench.module("old").getFound()).isEqualTo(1);

        assertThat(bench.send(Events.closed("1", "new", 1, "Fixed", 2)).on(3).getFound())
                .isEqualTo(1);
        assertThat(bench.module("old")).isNull();
        assertThat(bench.module("new").getOpen()).isZero();
    }

    @Test
    void aClosingWinsOverAnEditInTheSameSecond() {
        DefectEvent labelled = Events.open("1", "m", 1);
        labelled.setUpdatedAt(Events.day(2));
        assertThat(bench.send(Events.closed("1", "m", 1, "Fixed", 2), labelled)
                        .on(3)
                        .getOpen())
                .isZero();
    }

    @Test
    void aDuplicateLeavesNothing() {
        bench.send(Events.open("1", "m", 1)).on(2);
        assertThat(bench.send(Events.closed("1", "m", 1, "DUPLICATE", 2)).on(3)).isNull();
        assertThat(bench.view.modules()).isEmpty();
    }

    @Test
    void aModuleTakesTheSpellingOfMostDefects() {
        bench.send(
                        Events.open("1", "java client", 1),
                        Events.open("2", "JavaClient", 1),
                        Events.open("3", "java client", 1))
                .on(2);
        assertThat(bench.view.modules())
                .extracting(ModuleForecast::getModule, ModuleForecast::getFound)
                .containsExactly(Assertions.tuple("java client", 3L));
    }

    @Test
    void otherRulesRecountTheLedgerWithoutAReplay() {
        DefectEvent task = Events.open("1", "m", 1);
        task.setType("Task");
        DefectEvent bug = Events.open("2", "n", 1);
        bug.setType("Bug");
        bench.send(task, bug).on(2);

        bench.restart(Settings.load(null, Map.of(), Map.of("counting.types", "Task")))
                .on(2);

        assertThat(bench.view.modules()).extracting(ModuleForecast::getModule).containsExactly("m");
    }

    @Test
    void aTestStartSlicesTheTallyAndKeepsOpenDefects() {
        bench.send(Events.open("1", "m", 1), Events.open("2", "m", 20));
        ReleaseForecast release =
                bench.send(Events.policy("{'test-start': '2026-01-10'}")).on(21);
        assertThat(List.of(release.getFound(), release.getOpen())).containsExactly(1L, 2L);

        bench.engine.removePolicy("p", "*");
        assertThat(bench.on(21).getFound()).isEqualTo(2);
    }

    @Test
    void todaysDefectReestimatesOnlyItsModule() {
        bench.send(Events.converging("a"))
                .send(Events.converging("b"))
                .send(Events.heartbeat("jira", SourceState.LIVE, 125.2))
                .on(125.2);
        bench.send(Events.heartbeat("jira", SourceState.LIVE, 125.4), Events.open("new", "a", 125.3));
        AtomicInteger estimates = new AtomicInteger();
        BooleanSupplier counted = () -> estimates.incrementAndGet() > 0;

        bench.engine.refresh(Events.day(125.4), new Budget(counted, counted, () -> false));

        assertThat(estimates).hasValue(1);
        assertThat(bench.module("a").getFound()).isEqualTo(201);
    }

    @Test
    void everyGrowthModelOfAReleaseFollowsItsDays() {
        bench.send(Events.converging("a"));
        for (int day : new int[] {125, 126}) {
            bench.send(Events.heartbeat("jira", SourceState.LIVE, day))
                    .engine
                    .refresh(Events.day(day), new Budget(() -> true, () -> true, () -> true));
            GrowthFits fits = (GrowthFits)
                    bench.published.get(Channel.GROWTH_FITS, "p/all").orElseThrow();
            assertThat(fits.getLength()).isEqualTo(day);
            assertThat(fits.getModels())
                    .hasSize(15)
                    .filteredOn(fit -> fit.getModel().equals("goel-okumoto"))
                    .singleElement()
                    .satisfies(fit -> assertThat(fit.getParameters().get("b")).isBetween(0.049, 0.051));
        }
    }

    @Test
    void aRestartPublishesNoForecastAgain() {
        bench.send(Events.converging("a")).on(125);
        List<Channel> sent = new ArrayList<>();
        new Engine(Settings.defaults(), bench.shelves, (channel, key, value) -> sent.add(channel))
                .refresh(Events.day(125), Budget.UNLIMITED);
        assertThat(sent).containsExactly(Channel.STATUS);
    }

    @Test
    void oneModuleTooManyIsRefusedWithTheSetting() {
        bench.restart(Settings.load(null, Map.of(), Map.of("limits.modules", "1")))
                .send(Events.open("1", "a", 1), Events.open("2", "a", 1));
        assertThat(bench.engine.accept(Events.open("3", "b", 1)))
                .hasValueSatisfying(cause -> assertThat(cause).contains("limits.modules"));
    }
}
