package org.lotka.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Identities on seeded matrices, and EJML as an independent computation. Tolerances allow for rounding at n ≤ 40. */
class LinearAlgebraTest {
    private static final double ROUNDING = 1e-10;

    private static DMatrixRMaj random(int n) {
        return RandomMatrices_DDRM.rectangle(n, n, -1, 1, new Random(n));
    }

    private static ComplexVector times(DMatrixRMaj matrix, ComplexVector v) {
        return new ComplexVector(Vectors.times(matrix, v.re()), Vectors.times(matrix, v.im()));
    }

    private static double distanceToNearest(List<Complex> values, Complex value) {
        return values.stream()
                .mapToDouble(other -> other.subtract(value).norm())
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 40})
    void factorsSolveBothWays(int n) {
        DMatrixRMaj a = random(n);
        DMatrixRMaj transposed = CommonOps_DDRM.transpose(a, null);
        double[] b = Vectors.generic(n);
        Lu lu = Lu.of(a);
        assertThat(Vectors.times(a, lu.solve(b))).containsExactly(b, within(ROUNDING));
        assertThat(Vectors.times(transposed, lu.solveTransposed(b))).containsExactly(b, within(ROUNDING));

        Complex shift = new Complex(0.3, -0.8);
        ComplexVector right = new ComplexVector(b, Vectors.unit(n, 0));
        ShiftedLu shifted = new ShiftedLu(a, shift);
        ComplexVector x = shifted.solve(right);
        ComplexVector z = shifted.solveTransposed(right);
        assertThat(times(a, x)
                        .plus(shift.negate(), x)
                        .plus(Complex.MINUS_ONE, right)
                        .norm())
                .isLessThan(ROUNDING);
        assertThat(times(transposed, z)
                        .plus(shift.negate(), z)
                        .plus(Complex.MINUS_ONE, right)
                        .norm())
                .isLessThan(ROUNDING);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7, 40})
    void theSpectrumIsEjmlsWhateverTheUnitsOfTheStates(int n) {
        DMatrixRMaj a = random(n);
        var reference = DecompositionFactory_DDRM.eig(n, false, false);
        assertThat(reference.decompose(a.copy())).isTrue();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a.set(i, j, a.get(i, j) * Math.pow(1e4, i % 4 - j % 4));
            }
        }
        List<Complex> spectrum = Spectrum.of(a);
        assertThat(spectrum).hasSize(n).isSortedAccordingTo(Comparator.comparingDouble(value -> -value.getReal()));
        for (int i = 0; i < n; i++) {
            Complex expected = new Complex(reference.getEigenvalue(i).real, reference.getEigenvalue(i).imaginary);
            assertThat(distanceToNearest(spectrum, expected)).isLessThan(ROUNDING);
        }
    }

    /** The standard shifts leave a cyclic permutation as it is. Its eigenvalues are the roots of unity. */
    @Test
    void aCyclicPermutationAndAZeroMatrix() {
        DMatrixRMaj cycle = new DMatrixRMaj(6, 6);
        assertThat(Spectrum.of(cycle)).hasSize(6).allMatch(Complex::isZero);
        for (int i = 0; i < 6; i++) {
            cycle.set((i + 1) % 6, i, 1);
        }
        for (Complex root : Complex.ONE.nthRoot(6)) {
            assertThat(distanceToNearest(Spectrum.of(cycle), root)).isLessThan(ROUNDING);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 20})
    void bothWaysToEigenvectorsSatisfyTheDefinition(int n) {
        DMatrixRMaj a = random(n);
        Hessenberg form = new Hessenberg(a);
        for (Complex value : form.eigenvalues()) {
            for (Eigenpair pair : List.of(
                    form.pair(value).orElseThrow(),
                    Eigenpair.near(a, value.multiply(1.001)).orElseThrow())) {
                assertThat(times(a, pair.right())
                                .plus(value.negate(), pair.right())
                                .norm())
                        .isLessThan(ROUNDING);
                assertThat(times(CommonOps_DDRM.transpose(a, null), pair.left())
                                .plus(value.negate(), pair.left())
                                .norm())
                        .isLessThan(ROUNDING * pair.left().norm());
                assertThat(pair.left().dot(pair.right()).subtract(1).norm()).isLessThan(ROUNDING);
                assertThat(pair.value().subtract(value).norm()).isLessThan(ROUNDING);
            }
        }
    }
}
