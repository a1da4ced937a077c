package dev.shipcast.app.internal.service;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.delivery.Receiver;
import dev.shipcast.app.internal.sources.ConfiguredSource;
import dev.shipcast.app.internal.sources.WebhookSettings;
import java.util.List;

/**
 * The parts of the configuration that features read, checked before anything is started.
 *
 * @param sources the sources to poll
 * @param webhooks the webhooks to serve
 * @param receivers where alerts go
 */
public record Checked(List<ConfiguredSource> sources, WebhookSettings webhooks, List<Receiver> receivers) {
    /** Throws an {@link IllegalArgumentException} that names the first wrong setting. */
    public static Checked of(Settings settings) {
        settings.requireKeys("metrics", "modules", "releases");
        settings.requireKeys("limits", "modules", "upload-megabytes");
        List<ConfiguredSource> sources = ConfiguredSource.all(settings);
        return new Checked(sources, WebhookSettings.of(settings, sources), Receiver.all(settings));
    }
}
