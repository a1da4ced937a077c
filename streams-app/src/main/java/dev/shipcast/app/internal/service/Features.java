package dev.shipcast.app.internal.service;

import dev.shipcast.app.internal.api.ForecastRoutes;
import dev.shipcast.app.internal.api.GateRoutes;
import dev.shipcast.app.internal.api.ImportRoutes;
import dev.shipcast.app.internal.api.OpenApi;
import dev.shipcast.app.internal.api.PolicyRoutes;
import dev.shipcast.app.internal.delivery.AlertDelivery;
import dev.shipcast.app.internal.http.Feature;
import dev.shipcast.app.internal.imports.LiveImport;
import dev.shipcast.app.internal.metrics.Metrics;
import dev.shipcast.app.internal.page.Page;
import dev.shipcast.app.internal.sources.HostedSources;
import dev.shipcast.app.internal.sources.WebhookRoutes;
import java.io.IOException;
import java.util.function.Consumer;

/** The features of a running Shipcast. */
final class Features {
    private Features() {}

    /** Starts each and hands it over at once, so that it is closed even if a later one fails to start. */
    static void start(Core core, Checked checked, Consumer<Feature> started) throws IOException, InterruptedException {
        LiveImport imports = new LiveImport(core.settings(), core.publisher(), core.published(), core.clock());
        started.accept(new ImportRoutes(imports, core.dataDir().resolve("uploads"), core.settings()));
        started.accept(new ForecastRoutes(core.view(), core.clock()));
        started.accept(new GateRoutes(core.view(), core.published(), core.pipeline()));
        started.accept(new OpenApi());
        started.accept(new Page());
        started.accept(new PolicyRoutes(core.publisher(), core.clock()));
        HostedSources sources = new HostedSources(
                checked.sources(), core.cluster(), core.dataDir(), core.publisher(), core.view(), core.clock());
        started.accept(sources);
        started.accept(new WebhookRoutes(checked.webhooks(), core.publisher(), core.clock()));
        started.accept(
                new Metrics(core.meters(), core.settings(), core.view(), core.pipeline(), sources, core.clock()));
        checked.receivers()
                .forEach(receiver ->
                        started.accept(new AlertDelivery(receiver, core.cluster(), core.meters(), core.clock())));
    }
}
