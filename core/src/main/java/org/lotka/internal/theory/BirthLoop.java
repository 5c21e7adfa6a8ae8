package org.lotka.internal.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;
import org.lotka.internal.linear.Lu;
import org.lotka.internal.linear.Spectrum;
import org.lotka.internal.linear.Vectors;

/**
 * The linear system x' = A x + Σ v_j (c_j · x), split into life (A) and births: c_j · x is the birth rate of type j and
 * v_j is where its newborns enter. K(λ)_ij = c_i · (λ − A)⁻¹ v_j is the next generation matrix, discounted at rate λ.
 */
final class BirthLoop {
    /** An entry of A is what is left of a Jacobian's entry; this fraction of it is rounding error. */
    private static final double CANCELLED = 1e-13;

    private final DMatrixRMaj life;
    private final List<Birth> births;

    /** One type of birth: its name, v and c. */
    record Birth(String name, double[] entry, double[] fertility) {}

    /** K(λ) and its derivative in λ. */
    record Discounted(DMatrixRMaj matrix, DMatrixRMaj derivative) {
        boolean isNonNegative() {
            double noise = 1e-9 * Vectors.largest(matrix.data);
            return Double.isFinite(noise) && Arrays.stream(matrix.data).allMatch(entry -> entry >= -noise);
        }

        /** −d log ρ(K) / dλ: the mean age of the parents, each birth discounted at rate λ. */
        double meanAge(Perron perron) {
            return -perron.slope(derivative) / perron.radius();
        }
    }

    private BirthLoop(DMatrixRMaj life, List<Birth> births) {
        this.life = life;
        this.births = births;
    }

    /** Takes these births out of the Jacobian. */
    static BirthLoop cut(DMatrixRMaj jacobian, List<Birth> births) {
        DMatrixRMaj life = jacobian.copy();
        for (int i = 0; i < life.numRows; i++) {
            for (int j = 0; j < life.numCols; j++) {
                double entry = life.get(i, j);
                double taken = 0;
                for (Birth birth : births) {
                    entry -= birth.entry()[i] * birth.fertility()[j];
                    taken += Math.abs(birth.entry()[i] * birth.fertility()[j]);
                }
                life.set(i, j, Math.abs(entry) <= CANCELLED * taken ? 0 : entry);
            }
        }
        return new BirthLoop(life, List.copyOf(births));
    }

    List<Birth> births() {
        return births;
    }

    /** The states that newborns of this type can ever reach. */
    BitSet reachedBy(Birth birth) {
        return closure(support(birth.entry()), CommonOps_DDRM.transpose(life, null));
    }

    /** The states that can ever lead to a birth of this type. */
    BitSet leadingTo(Birth birth) {
        return closure(support(birth.fertility()), life);
    }

    /** The same K(λ) without the states that lead to no birth, whose slow decay would pass for a pole of K. */
    BirthLoop fertilePart() {
        BitSet fertile = new BitSet();
        births.forEach(birth -> fertile.or(leadingTo(birth)));
        int[] states = fertile.stream().toArray();
        List<Birth> restricted = births.stream()
                .map(birth -> new Birth(
                        birth.name(), Selection.of(birth.entry(), states), Selection.of(birth.fertility(), states)))
                .toList();
        return new BirthLoop(Selection.of(life, states), restricted);
    }

    /** The eigenvalues of A. Nobody grows younger, so A is block triangular and they are those of small blocks. */
    List<Complex> poles() {
        List<Complex> poles = new ArrayList<>();
        int first = 0;
        int reach = 0;
        for (int row = 0; row < life.numRows; row++) {
            for (int column = reach + 1; column < life.numCols; column++) {
                reach = life.get(row, column) != 0 ? column : reach;
            }
            if (reach <= row) {
                poles.addAll(Spectrum.of(CommonOps_DDRM.extract(life, first, row + 1, first, row + 1)));
                first = row + 1;
            }
        }
        return poles;
    }

    Discounted at(double rate) {
        Lu factors = transposedFactors(rate);
        DMatrixRMaj matrix = new DMatrixRMaj(births.size(), births.size());
        DMatrixRMaj derivative = matrix.createLike();
        for (int j = 0; j < births.size(); j++) {
            double[] once = factors.solveTransposed(births.get(j).entry());
            double[] twice = factors.solveTransposed(once);
            for (int i = 0; i < births.size(); i++) {
                matrix.set(i, j, Vectors.dot(births.get(i).fertility(), once));
                derivative.set(i, j, -Vectors.dot(births.get(i).fertility(), twice));
            }
        }
        return new Discounted(matrix, derivative);
    }

    /** (λ − A)⁻¹ Σ share_j v_j: the population when births have long grown at rate λ. */
    double[] population(double rate, double[] shares) {
        double[] newborns = new double[life.numRows];
        for (int j = 0; j < births.size(); j++) {
            Vectors.add(shares[j], births.get(j).entry(), newborns);
        }
        return transposedFactors(rate).solveTransposed(newborns);
    }

    /** The eigenvector of A itself at this real eigenvalue, by inverse iteration. */
    double[] mode(double pole) {
        Lu factors = transposedFactors(pole + 1e-9 * Math.abs(pole));
        double[] mode = new double[life.numRows];
        Arrays.fill(mode, 1);
        for (int round = 0; round < 3; round++) {
            mode = factors.solveTransposed(Vectors.scaled(1 / Vectors.largest(mode), mode));
        }
        return mode;
    }

    /** (λ − A)⁻ᵀ Σ worth_i c_i: what each state is worth in future births, discounted at rate λ. */
    double[] worth(double rate, double[] newbornWorth) {
        double[] income = new double[life.numRows];
        for (int i = 0; i < births.size(); i++) {
            Vectors.add(newbornWorth[i], births.get(i).fertility(), income);
        }
        return transposedFactors(rate).solve(income);
    }

    /** The transpose is block upper triangular, which leaves the elimination next to nothing to do. */
    private Lu transposedFactors(double rate) {
        double[][] rows = new double[life.numRows][life.numRows];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                rows[j][i] = (i == j ? rate : 0) - life.get(i, j);
            }
        }
        return new Lu(rows);
    }

    private static BitSet support(double[] vector) {
        BitSet support = new BitSet();
        for (int i = 0; i < vector.length; i++) {
            support.set(i, vector[i] != 0);
        }
        return support;
    }

    /** Adds each column that has an entry in a row of the set, until there is none. */
    private static BitSet closure(BitSet set, DMatrixRMaj matrix) {
        BitSet open = (BitSet) set.clone();
        for (int row = open.nextSetBit(0); row >= 0; row = open.nextSetBit(0)) {
            open.clear(row);
            for (int column = 0; column < matrix.numCols; column++) {
                if (matrix.get(row, column) != 0 && !set.get(column)) {
                    set.set(column);
                    open.set(column);
                }
            }
        }
        return set;
    }
}
