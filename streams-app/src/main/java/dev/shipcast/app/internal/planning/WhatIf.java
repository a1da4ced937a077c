package dev.shipcast.app.internal.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.app.internal.config.Policies;
import dev.shipcast.app.internal.estimate.Figures;
import dev.shipcast.app.internal.json.RecordWriter;
import dev.shipcast.app.internal.liveness.Standing;
import dev.shipcast.app.internal.verdict.Judge;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.ReleasePolicy;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecordBase;

/** Forecasts under another policy, without changing anything. */
public final class WhatIf {
    private static final List<String> FIELDS = List.of(
            "project",
            "release",
            "module",
            "verdict",
            "summary",
            "reasons",
            "target",
            "horizon",
            "probability",
            "remaining",
            "targetDate",
            "cheapestDate",
            "notices");

    private WhatIf() {}

    /** Returns the figures that a change to the policy moves. The subject's forecast is overwritten. */
    public static ObjectNode of(Subject subject, ReleasePolicy change, List<Heartbeat> sources, Instant now) {
        if (change.getSignal() != null || change.getTestStart() != null || change.getPreviousRelease() != null) {
            throw new IllegalArgumentException(
                    "signal, testStart and previousRelease change which history is fitted, so they cannot be tried here");
        }
        SpecificRecordBase forecast = subject.forecast();
        ReleasePolicy policy = Policies.overlay(subject.curve().getPolicy(), change);
        policy.setTarget(Objects.requireNonNullElse(change.getTarget(), (Integer) forecast.get("target")));
        Figures.estimates(forecast, subject.evidence(policy), subject.project(policy), List.of());
        if (forecast instanceof ReleaseForecast release) {
            Judge.judge(release, policy, Standing.of(sources, policy, release.getAsOf() == null ? null : now));
        }
        return RecordWriter.json(forecast).retain(FIELDS);
    }
}
