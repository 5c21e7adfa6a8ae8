/** What a model says before any continuation: its linear theory, its equilibria with their roots, and its solutions. */
@NullMarked
package org.lotka.internal.theory;

import org.jspecify.annotations.NullMarked;
