package org.lotka.internal.plot;

/**
 * Points drawn alike. A point that is not finite leaves a gap in the line.
 *
 * @param name for the legend and for hovering; may be empty
 * @param sparse true to leave out each symbol that would crowd the one before it
 */
public record Series(String name, Colour colour, Style style, double[] x, double[] y, boolean sparse) {
    public Series {
        if (x.length != y.length) {
            throw new IllegalArgumentException(x.length + " values of x for " + y.length + " of y");
        }
    }

    public Series(String name, Colour colour, Style style, double[] x, double[] y) {
        this(name, colour, style, x, y, false);
    }
}
