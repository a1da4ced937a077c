package dev.shipcast.app.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.engine.Budget;
import dev.shipcast.app.internal.engine.Engine;
import dev.shipcast.app.internal.state.Shelves;
import dev.shipcast.app.internal.view.ForecastView;
import dev.shipcast.app.internal.view.PublishedInMemory;
import dev.shipcast.schemas.ModuleForecast;
import dev.shipcast.schemas.ReleaseForecast;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;

/** The engine on the heap, with a view of what it publishes. */
public final class Bench {
    public final Shelves shelves = Shelves.inMemory();
    public final PublishedInMemory published = new PublishedInMemory();
    public final ForecastView view = new ForecastView(published, null);
    public Engine engine;

    public Bench() {
        restart(Settings.defaults());
    }

    public Bench restart(Settings settings) {
        engine = new Engine(settings, shelves, published);
        return this;
    }

    public Bench send(SpecificRecordBase... records) {
        return send(List.of(records));
    }

    public Bench send(List<? extends SpecificRecordBase> records) {
        records.forEach(record -> assertThat(engine.accept(record)).isEmpty());
        return this;
    }

    /** Refreshes on a day, and returns the release {@code all} of {@code p}. */
    public ReleaseForecast on(double day) {
        engine.refresh(Events.day(day), Budget.UNLIMITED);
        return view.release("p", "all").orElse(null);
    }

    public ModuleForecast module(String name) {
        return view.module("p", "all", name).orElse(null);
    }
}
