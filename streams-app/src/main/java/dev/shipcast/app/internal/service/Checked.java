package dev.shipcast.app.internal.service;

import dev.shipcast.app.internal.config.Settings;
import dev.shipcast.app.internal.sources.ConfiguredSource;
import dev.shipcast.app.internal.sources.WebhookSettings;
import java.util.List;

/**
 * The parts of the configuration that features read, checked before anything is started.
 *
 * @param sources the sources to poll
 * @param webhooks the webhooks to serve
 */
public record Checked(List<ConfiguredSource> sources, WebhookSettings webhooks) {
    /** Throws an {@link IllegalArgumentException} that names the first wrong setting. */
    public static Checked of(Settings settings) {
        List<ConfiguredSource> sources = ConfiguredSource.all(settings);
        return new Checked(sources, WebhookSettings.of(settings, sources));
    }
}
