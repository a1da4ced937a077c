package dev.shipcast.engine.internal.answers;

import dev.shipcast.engine.internal.estimate.Evidence;
import dev.shipcast.engine.internal.estimate.Projection;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.ModuleProfile;
import dev.shipcast.schemas.Notice;
import dev.shipcast.schemas.ReleaseForecast;
import java.util.List;
import java.util.NavigableMap;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Adds the planning models' answers to a forecast whose figures are filled in. */
public final class Answers {
    private Answers() {}

    /** Adds a module's answers. */
    public static void module(ModuleForecast forecast, Evidence evidence, @Nullable Projection projection) {
        shared(forecast, forecast.getNotices(), evidence, Outlooks.of(forecast, projection));
        put(forecast, forecast.getNotices(), "testCycles", CycleAnswer.of(evidence));
    }

    /** Adds a release's answers, some of which draw on all its modules and on profiles of modules without defects. */
    public static void release(
            ReleaseForecast forecast,
            Evidence evidence,
            @Nullable Projection projection,
            NavigableMap<String, ModuleFacts> modules,
            NavigableMap<String, ModuleProfile> profiles) {
        shared(forecast, forecast.getNotices(), evidence, Outlooks.of(forecast, projection));
        put(
                forecast,
                forecast.getNotices(),
                "faultSearch",
                FaultSearchAnswer.of(forecast, evidence, modules, profiles));
        put(forecast, forecast.getNotices(), "testPlan", PlanAnswer.of(evidence.policy(), modules, profiles));
    }

    private static void shared(
            SpecificRecordBase forecast, List<Notice> notices, Evidence evidence, @Nullable Outlooks outlooks) {
        put(forecast, notices, "fixes", FixAnswer.of(evidence, outlooks));
        put(forecast, notices, "qualityWindow", QualityAnswer.of(evidence, outlooks));
        put(forecast, notices, "cost", CostAnswer.of(evidence, outlooks));
    }

    private static void put(SpecificRecordBase forecast, List<Notice> notices, String field, Answer<?> answer) {
        forecast.put(field, answer.value());
        if (answer.notice() != null) {
            notices.add(new Notice(field, answer.notice()));
        }
    }
}
