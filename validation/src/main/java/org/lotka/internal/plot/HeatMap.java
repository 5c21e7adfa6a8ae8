package org.lotka.internal.plot;

/**
 * A function on a grid, shown in colour.
 *
 * @param label of the colour bar
 * @param x increasing, not necessarily in equal steps; so is y
 * @param values {@code values[i][j]} belongs to {@code x[i]}, {@code y[j]}; NaN stays white
 */
public record HeatMap(String label, double[] x, double[] y, double[][] values) {}
