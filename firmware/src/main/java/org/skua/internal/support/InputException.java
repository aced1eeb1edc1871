package org.skua.internal.support;

/** The user's input is at fault. The message names the cause and the cure, and is all that the user sees. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
