package org.lotka.error;

/** The user's input is wrong. The message gives the place, the cause and what to do; commands exit with status 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
