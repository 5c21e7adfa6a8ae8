package org.lotka.internal.linear;

import org.hipparchus.complex.Complex;

/** re + i · im. */
public record ComplexVector(double[] re, double[] im) {
    public static ComplexVector real(double[] re) {
        return new ComplexVector(re, new double[re.length]);
    }

    public ComplexVector conjugate() {
        return new ComplexVector(re, Vectors.scaled(-1, im));
    }

    public ComplexVector times(Complex factor) {
        return real(new double[re.length]).plus(factor, this);
    }

    /** this + factor · other. */
    public ComplexVector plus(Complex factor, ComplexVector other) {
        ComplexVector sum = new ComplexVector(re.clone(), im.clone());
        Vectors.add(factor.getReal(), other.re, sum.re);
        Vectors.add(-factor.getImaginary(), other.im, sum.re);
        Vectors.add(factor.getReal(), other.im, sum.im);
        Vectors.add(factor.getImaginary(), other.re, sum.im);
        return sum;
    }

    /** Σ u v, with neither factor conjugated. */
    public Complex dot(ComplexVector other) {
        return new Complex(
                Vectors.dot(re, other.re) - Vectors.dot(im, other.im),
                Vectors.dot(re, other.im) + Vectors.dot(im, other.re));
    }

    public double norm() {
        return Math.hypot(Vectors.norm(re), Vectors.norm(im));
    }

    public ComplexVector normalized() {
        return times(new Complex(1 / norm()));
    }
}
