package org.lotka.internal.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.lotka.internal.theory.SteadyState.Root;
import org.lotka.internal.theory.SteadyState.Stability;

/**
 * The spectra of one equilibrium on ever finer meshes. An eigenvalue that stays put is a characteristic root of the
 * equation; the others belong to the mesh, and move with every change of degree.
 */
final class RootLadder {
    /** Conjugate pairs count once. */
    private static final int MOST_ROOTS = 8;
    /** A root persists if its error is below this fraction of its modulus. */
    private static final double PERSISTENT = 1e-2;
    /** On two meshes alone, a looser match than this may be chance. */
    private static final double UNMISTAKABLE = 1e-5;

    private final List<List<Complex>> spectra = new ArrayList<>();
    private double noise;

    /** Adds the eigenvalues on a finer mesh, by falling real part. */
    void add(List<Complex> spectrum) {
        spectra.add(spectrum.stream().filter(value -> value.getImaginary() >= 0).toList());
        noise = 1e-14 * spectrum.stream().mapToDouble(Complex::norm).max().orElse(0);
    }

    /** The rightmost roots that persist, without the lower halves of pairs. A multiple root comes once. */
    List<Root> roots() {
        List<Root> roots = new ArrayList<>();
        for (Complex value : finest()) {
            double error = errorOf(value);
            boolean repeated =
                    roots.stream().anyMatch(root -> root.value().subtract(value).norm() <= error + root.error());
            if (persists(value, error) && !repeated && roots.size() < MOST_ROOTS) {
                roots.add(new Root(value, error));
            }
        }
        return roots;
    }

    /** True if nothing unconfirmed lies right of the rightmost root, or without a root, right of the axis. */
    boolean isRightmostConfirmed() {
        if (spectra.size() < 2) {
            return false;
        }
        Complex rightmost = finest().get(0);
        return roots().isEmpty() ? rightmost.getReal() < 0 : persists(rightmost, errorOf(rightmost));
    }

    boolean isSettled(Root root) {
        return root.error() <= GrowthLadder.TARGET * root.value().norm() + 100 * noise;
    }

    Stability stability() {
        List<Root> roots = roots();
        if (roots.stream().anyMatch(root -> root.value().getReal() > root.error())) {
            return Stability.UNSTABLE;
        }
        boolean doubtful = spectra.size() < 2
                || finest().stream().anyMatch(value -> value.getReal() >= 0 && !persists(value, errorOf(value)));
        List<Root> onAxis = roots.stream()
                .filter(root -> root.value().getReal() >= -root.error())
                .toList();
        if (doubtful
                || onAxis.stream()
                        .anyMatch(root -> root.error() > 1e-8 * root.value().norm() + 100 * noise)) {
            return Stability.UNDECIDED;
        }
        return onAxis.isEmpty() ? Stability.STABLE : Stability.MARGINAL;
    }

    private boolean persists(Complex value, double error) {
        double allowed = spectra.size() > 2 ? PERSISTENT : UNMISTAKABLE;
        return error <= allowed * value.norm() + 100 * noise;
    }

    private double errorOf(Complex value) {
        int last = spectra.size() - 1;
        if (last == 0) {
            return Double.POSITIVE_INFINITY;
        }
        Complex coarser = nearest(spectra.get(last - 1), value);
        double change = coarser.subtract(value).norm();
        double before = last > 1
                ? nearest(spectra.get(last - 2), coarser).subtract(coarser).norm()
                : Double.NaN;
        return Math.max(noise, Measured.errorOf(change, before, value.norm()));
    }

    private List<Complex> finest() {
        return spectra.get(spectra.size() - 1);
    }

    private static Complex nearest(List<Complex> spectrum, Complex value) {
        return spectrum.stream()
                .min(Comparator.comparingDouble(other -> other.subtract(value).norm()))
                .orElseThrow();
    }
}
