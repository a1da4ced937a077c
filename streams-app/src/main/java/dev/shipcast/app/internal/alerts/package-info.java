/** Sends the alerts on the topic to a webhook and to Slack. */
@NullMarked
package dev.shipcast.app.internal.alerts;

import org.jspecify.annotations.NullMarked;
