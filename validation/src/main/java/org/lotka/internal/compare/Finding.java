package org.lotka.internal.compare;

/** A sentence about anything other than one special point: the branches, the files, their origin. */
public record Finding(Kind kind, String text) {
    /** Only a disagreement changes the verdict. */
    public enum Kind {
        DISAGREEMENT,
        /** Something was compared, and agrees. */
        CONFIRMATION,
        NOTE
    }

    static Finding disagreement(String text) {
        return new Finding(Kind.DISAGREEMENT, text);
    }

    static Finding confirmation(String text) {
        return new Finding(Kind.CONFIRMATION, text);
    }

    static Finding note(String text) {
        return new Finding(Kind.NOTE, text);
    }
}
