package org.lotka.internal.term;

import org.lotka.error.InputException;

/** Where something was written: {@code model.yaml:3}, or the option that set it. */
public record Location(String place) {
    public InputException error(String message) {
        return new InputException(place + ": " + message);
    }
}
