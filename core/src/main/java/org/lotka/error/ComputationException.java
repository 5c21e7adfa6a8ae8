package org.lotka.error;

/** A computation or an external tool failed on valid input. Commands exit with status 3. */
public final class ComputationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ComputationException(String message) {
        super(message);
    }

    public ComputationException(String message, Throwable cause) {
        super(message, cause);
    }
}
