package org.lotka.internal.continuation;

import org.jspecify.annotations.Nullable;

/**
 * What a watcher knows of a special node beyond its type.
 *
 * @param frequency ω of the pair that crosses there, else 0
 * @param trouble what the user should be told, if the node ends up on the branch
 */
record Finding(
        double frequency,
        @Nullable Junction junction,
        @Nullable String trouble) {
    static final Finding PLAIN = new Finding(0, null, null);
}
