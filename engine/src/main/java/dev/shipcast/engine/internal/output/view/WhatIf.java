package dev.shipcast.engine.internal.output.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shipcast.engine.internal.estimate.Figures;
import dev.shipcast.engine.internal.policy.Policies;
import dev.shipcast.engine.internal.verdict.SourceCompleteness;
import dev.shipcast.engine.internal.verdict.VerdictRules;
import dev.shipcast.schemas.Heartbeat;
import dev.shipcast.schemas.ReleaseForecast;
import dev.shipcast.schemas.ReleasePolicy;
import dev.shipcast.schemas.internal.RecordWriter;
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
    public static ObjectNode of(PublishedForecast subject, ReleasePolicy change, List<Heartbeat> sources, Instant now) {
        if (change.getSignal() != null || change.getTestStart() != null || change.getPreviousRelease() != null) {
            throw new IllegalArgumentException(
                    "signal, testStart and previousRelease change which history is fitted, so they cannot be tried here");
        }
        SpecificRecordBase forecast = subject.forecast();
        ReleasePolicy policy = Policies.overlay(subject.curve().getPolicy(), change);
        policy.setTarget(Objects.requireNonNullElse(change.getTarget(), (Integer) forecast.get("target")));
        Figures.estimates(forecast, subject.evidence(policy), subject.project(policy), List.of());
        if (forecast instanceof ReleaseForecast release) {
            VerdictRules.judge(
                    release, policy, SourceCompleteness.of(sources, policy, release.getAsOf() == null ? null : now));
        }
        return RecordWriter.json(forecast).retain(FIELDS);
    }
}
