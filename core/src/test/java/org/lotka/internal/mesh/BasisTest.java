package org.lotka.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.lotka.internal.term.GaussRule;

/** Powers of x, in closed form, are what interpolation and quadrature must reproduce up to their degree. */
class BasisTest {
    @Property(seed = "1", tries = 200)
    void piecesReproduceAPowerAndItsSlope(
            @ForAll Nodes nodes,
            @ForAll @Size(min = 1, max = 4) List<@IntRange(min = 1, max = 40) Integer> degrees,
            @ForAll @DoubleRange(min = 0, max = 1) double x) {
        Basis basis = new Basis(nodes, degrees, false);
        int power = Collections.min(degrees);
        int count = degrees.size();
        double[] states = new double[basis.size()];
        for (int piece = 0; piece < count; piece++) {
            for (int node = 0; node < basis.degree(piece); node++) {
                states[basis.firstState(piece) + node] = Math.pow((piece + basis.node(piece, node)) / count, power);
            }
        }
        double place = (count - 1 + x) / count;
        assertThat(dot(basis.row(count - 1, x, false), states)).isCloseTo(Math.pow(place, power), within(1e-12));
        // Differentiation magnifies rounding by the square of the degree.
        assertThat(dot(basis.row(count - 1, x, true), states))
                .isCloseTo(power * Math.pow(place, power - 1) / count, within(1e-9));
    }

    @Property(seed = "2", tries = 40)
    void rulesIntegrateTheirHighestPower(@ForAll @IntRange(min = 1, max = 300) int count) {
        assertThat(GaussRule.of(count).integrate(x -> Math.pow(x, 2 * count - 1), 0, 1))
                .isCloseTo(0.5 / count, within(1e-14));
        double[] extrema = Nodes.EXTREMA.reference(count);
        double sum = IntStream.rangeClosed(1, count)
                .mapToDouble(j -> Chebyshev.clenshawCurtisWeight(j, count) * Math.pow(extrema[j - 1], count))
                .sum();
        assertThat(sum).isCloseTo(1.0 / (count + 1), within(1e-14));
    }

    private static double dot(double[] row, double[] states) {
        return IntStream.range(0, row.length)
                .mapToDouble(i -> row[i] * states[i])
                .sum();
    }
}
