package org.lotka.internal.linear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.hipparchus.complex.Complex;
import org.lotka.error.ComputationException;

/** All eigenvalues of a real matrix. */
public final class Spectrum {
    private Spectrum() {}

    /**
     * By falling real part; of a conjugate pair the upper one comes first.
     *
     * @throws ComputationException if the matrix is not finite or the QR iteration fails
     */
    public static List<Complex> of(DMatrixRMaj matrix) {
        var decomposition = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
        if (!Vectors.isFinite(matrix.data) || !decomposition.decompose(balanced(matrix))) {
            throw new ComputationException("The eigenvalues of a Jacobian could not be computed.");
        }
        List<Complex> values = new ArrayList<>();
        for (int i = 0; i < matrix.numRows; i++) {
            Complex_F64 value = decomposition.getEigenvalue(i);
            values.add(new Complex(value.real, value.imaginary));
        }
        values.sort(Comparator.comparingDouble(Complex::getReal)
                .thenComparingDouble(Complex::getImaginary)
                .reversed());
        return values;
    }

    /** D⁻¹ A D with powers of two that even out rows and columns, so that badly scaled states cost no digits. */
    static DMatrixRMaj balanced(DMatrixRMaj matrix) {
        DMatrixRMaj result = matrix.copy();
        int n = result.numRows;
        double[] a = result.data;
        boolean changed = true;
        for (int sweep = 0; changed && sweep < 20; sweep++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < n; j++) {
                    row += j == i ? 0 : Math.abs(a[i * n + j]);
                    column += j == i ? 0 : Math.abs(a[j * n + i]);
                }
                int exponent = row > 0 && column > 0 ? (Math.getExponent(row) - Math.getExponent(column)) / 2 : 0;
                if (exponent != 0) {
                    changed = true;
                    double factor = Math.scalb(1.0, exponent);
                    for (int j = 0; j < n; j++) {
                        a[i * n + j] /= factor;
                        a[j * n + i] *= factor;
                    }
                }
            }
        }
        return result;
    }
}
