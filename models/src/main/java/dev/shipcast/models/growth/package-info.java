/** Reliability growth models, fitted by maximum likelihood. */
@NullMarked
package dev.shipcast.models.growth;

import org.jspecify.annotations.NullMarked;
