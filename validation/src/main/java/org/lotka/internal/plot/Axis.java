package org.lotka.internal.plot;

/**
 * One axis of a figure.
 *
 * @param low the least value shown, or NaN to fit the data
 * @param high the greatest value shown, or NaN to fit the data
 */
public record Axis(String label, boolean logarithmic, double low, double high) {
    public static Axis linear(String label) {
        return new Axis(label, false, Double.NaN, Double.NaN);
    }

    /** Values that are not positive are left out. */
    public static Axis log(String label) {
        return new Axis(label, true, Double.NaN, Double.NaN);
    }

    public Axis between(double least, double greatest) {
        return new Axis(label, logarithmic, least, greatest);
    }
}
