/** Test reports, from JUnit XML or a service's own form, as test runs. */
@NullMarked
package dev.shipcast.connectors.internal.junit;

import org.jspecify.annotations.NullMarked;
