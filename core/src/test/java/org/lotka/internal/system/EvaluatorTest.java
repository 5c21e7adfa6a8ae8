package org.lotka.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotka.internal.discretize.Discretizer;
import org.lotka.internal.discretize.Meshes;
import org.lotka.internal.model.Model;
import org.lotka.internal.model.ModelReader;
import org.lotka.internal.testing.Project;

/** Each derivative against fourth-order central differences of the one below it, which are good to about 1e-9. */
class EvaluatorTest {
    private static final String MODELS = "org.lotka.internal.testing.Catalogue#all";

    private final Random random = new Random(7);
    private Evaluator field;
    private double[] y;
    private double[] p;

    @ParameterizedTest
    @MethodSource(MODELS)
    void derivativesEqualDifferences(Path file) {
        load(file);
        double[] u = direction();
        double[] v = direction();
        double[] w = direction();
        assertClose(slope(y, u), differences(h -> rate(shifted(y, u, h), p)));
        assertClose(second(y, u, v), differences(h -> slope(shifted(y, v, h), u)));
        double[] third = new double[y.length];
        field.third(y, p, u, v, w, third);
        assertClose(third, differences(h -> second(shifted(y, w, h), u, v)));
        for (int k = 0; k < p.length; k++) {
            double[] unit = new double[p.length];
            unit[k] = 1;
            double[] exact = new double[y.length];
            field.parameterDerivative(y, p, k, exact);
            assertClose(exact, differences(h -> rate(y, shifted(p, unit, h))));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nicholson", "nicholson-pde", "quadratic", "mackey-glass", "daphnia-age"})
    void transportAndFeedbackAddUpToTheRate(String example) {
        load(Project.example(example));
        Feedback feedback = field.feedback().orElseThrow();
        Feedback.Transport transport = feedback.transport(p);
        double[] signals = new double[feedback.size()];
        feedback.signals(y, p, signals);
        DMatrixRMaj sum = column(transport.offset().clone());
        CommonOps_DDRM.multAdd(transport.matrix(), column(y), sum);
        CommonOps_DDRM.multAdd(transport.input(), column(signals), sum);
        assertClose(sum.data, rate(y, p));
    }

    @Test
    void transportThatDependsOnTheStateHasNoFeedbackForm() {
        load(Project.example("stem-cells"));
        assertThat(field.feedback()).isEmpty();
    }

    private void load(Path file) {
        Model model = ModelReader.read(file, List.of("mesh.degrees=4"));
        DiscreteSystem system = Discretizer.discretize(model, Meshes.given(model));
        field = system.field();
        y = Arrays.stream(system.startState())
                .map(value -> value + 0.01 * random.nextDouble())
                .toArray();
        p = Arrays.stream(model.parameterValues())
                .map(value -> value * (1 + 0.02 * random.nextDouble()))
                .toArray();
    }

    private double[] direction() {
        return random.doubles(y.length, -0.1, 0.1).toArray();
    }

    private double[] rate(double[] state, double[] parameters) {
        double[] out = new double[state.length];
        field.rate(state, parameters, out);
        return out;
    }

    private double[] slope(double[] state, double[] u) {
        DMatrixRMaj jacobian = new DMatrixRMaj(state.length, state.length);
        field.jacobian(state, p, jacobian);
        return CommonOps_DDRM.mult(jacobian, column(u), null).data;
    }

    private double[] second(double[] state, double[] u, double[] v) {
        double[] out = new double[state.length];
        field.second(state, p, u, v, out);
        return out;
    }

    private static DMatrixRMaj column(double[] entries) {
        return DMatrixRMaj.wrap(entries.length, 1, entries);
    }

    private static double[] shifted(double[] point, double[] direction, double step) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> point[i] + step * direction[i])
                .toArray();
    }

    private static double[] differences(DoubleFunction<double[]> function) {
        double h = 1e-4;
        double[] near = shifted(function.apply(h), function.apply(-h), -1);
        double[] far = shifted(function.apply(2 * h), function.apply(-2 * h), -1);
        return IntStream.range(0, near.length)
                .mapToDouble(i -> (8 * near[i] - far[i]) / (12 * h))
                .toArray();
    }

    private static void assertClose(double[] actual, double[] expected) {
        double size = Math.max(0.1, Arrays.stream(expected).map(Math::abs).max().orElseThrow());
        assertThat(size).isFinite();
        assertThat(actual).containsExactly(expected, within(1e-8 * size));
    }
}
