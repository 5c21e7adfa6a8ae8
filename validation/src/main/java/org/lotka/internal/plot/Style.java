package org.lotka.internal.plot;

/** How points are shown: joined by a line, or each as a symbol. */
public enum Style {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOT,
    DASH_DOT_DOT,
    LONG_DASHED,
    /** A filled disc. */
    DOT,
    CIRCLE,
    SQUARE,
    TRIANGLE,
    CROSS;

    boolean isLine() {
        return this == SOLID || dashes().length > 0;
    }

    /** The lengths of dash and gap in turn; empty for none. */
    float[] dashes() {
        return switch (this) {
            case DASHED -> new float[] {7, 4};
            case DOTTED -> new float[] {1.8f, 3};
            case DASH_DOT -> new float[] {8, 3, 2, 3};
            case DASH_DOT_DOT -> new float[] {7, 2.5f, 2, 2.5f, 2, 2.5f};
            case LONG_DASHED -> new float[] {15, 4};
            default -> new float[0];
        };
    }

    /** The corners x₀, y₀, x₁, … of a symbol of radius about 1 around the origin, with y downwards. */
    double[] outline() {
        return switch (this) {
            case SQUARE -> polygon(4, 1.25, Math.PI / 4);
            case TRIANGLE -> polygon(3, 1.3, -Math.PI / 2);
            case CROSS -> new double[] {0, 0, -1, -1, 1, 1, 0, 0, -1, 1, 1, -1};
            default -> polygon(16, 1, 0);
        };
    }

    private static double[] polygon(int corners, double radius, double start) {
        double[] outline = new double[2 * corners];
        for (int k = 0; k < corners; k++) {
            outline[2 * k] = radius * StrictMath.cos(start + 2 * Math.PI * k / corners);
            outline[2 * k + 1] = radius * StrictMath.sin(start + 2 * Math.PI * k / corners);
        }
        return outline;
    }
}
