package org.lotka.internal.mesh;

/** The Lagrange basis through 0 and a piece's nodes, on the reference interval, in barycentric form. */
public final class Lagrange {
    private final double[] points;
    private final double[] weights;
    private final double[][] slopes;

    public Lagrange(Nodes nodes, int degree) {
        points = new double[degree + 1];
        System.arraycopy(nodes.reference(degree), 0, points, 1, degree);
        weights = new double[degree + 1];
        for (int j = 0; j <= degree; j++) {
            // w_j = 1 / ∏ (x_j − x_k). The factor 4 keeps the product near 1; the exponent is carried apart, because
            // at a high degree the partial products are not.
            double product = 1;
            int exponent = 0;
            for (int k = 0; k <= degree; k++) {
                product *= k == j ? 1 : 4 * (points[j] - points[k]);
                exponent += Math.getExponent(product);
                product = Math.scalb(product, -Math.getExponent(product));
            }
            weights[j] = Math.scalb(1 / product, -exponent);
        }
        slopes = new double[degree + 1][degree + 1];
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; j <= degree; j++) {
                if (j != i) {
                    slopes[i][j] = weights[j] / weights[i] / (points[i] - points[j]);
                    slopes[i][i] -= slopes[i][j];
                }
            }
        }
    }

    /** Point 0 is the left end; the others are the nodes. */
    public double point(int index) {
        return points[index];
    }

    /** ℓ_j(x) for every j. */
    public double[] values(double x) {
        double[] values = new double[points.length];
        double sum = 0;
        for (int j = 0; j < points.length; j++) {
            if (Math.abs(x - points[j]) < 1e-15) {
                double[] unit = new double[points.length];
                unit[j] = 1;
                return unit;
            }
            values[j] = weights[j] / (x - points[j]);
            sum += values[j];
        }
        for (int j = 0; j < points.length; j++) {
            values[j] /= sum;
        }
        return values;
    }

    /** ℓ_j'(x) for every j, by interpolating the slopes at the points. */
    public double[] slopes(double x) {
        double[] values = values(x);
        double[] result = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            for (int j = 0; values[i] != 0 && j < points.length; j++) {
                result[j] += values[i] * slopes[i][j];
            }
        }
        return result;
    }
}
