package org.lotka.internal.export.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotka.internal.discretize.Discretizer;
import org.lotka.internal.discretize.Meshes;
import org.lotka.internal.export.auto.CompiledEquations.Point;
import org.lotka.internal.export.auto.CompiledEquations.Values;
import org.lotka.internal.model.Model;
import org.lotka.internal.model.ModelReader;
import org.lotka.internal.system.DiscreteSystem;
import org.lotka.internal.system.VectorField;
import org.lotka.internal.testing.Needs;

/** The compiled Fortran against two independent computations: the Java evaluator, and differences of its own values. */
class EquationsFileTest {
    /** Of the largest entry. The two programs add the same terms in a different order. */
    private static final double ROUNDING = 1e-12;

    /** A central difference with this step has errors of about 1e-10 from rounding, and 1e-12 f''' from truncation. */
    private static final double STEP = 1e-6;

    private static final double DIFFERENCING = 1e-6;

    @TempDir
    Path folder;

    private final Random random = new Random(7);

    @BeforeEach
    void needsCompiler() {
        Needs.program("gfortran");
    }

    @ParameterizedTest
    @MethodSource("org.lotka.internal.testing.Catalogue#all")
    void everyModelEqualsJava(Path file) throws Exception {
        Model model = ModelReader.read(file, List.of());
        check(Discretizer.discretize(model, Meshes.natural(model, 7)));
    }

    @Test
    void namesThatCollideInFortranStayApart() throws Exception {
        check(ModelReader.parse("""
                title: "Müller's \\"model\\" & more\\nend module\\r!$omp parallel \\\\"
                parameters: {gamma: 2, γ: 0.5, PAR: 1.5, PERIOD: 0.7, b: 0.3, B: 0.2, end: 1.1, größe: 0.4, 出生率: 0.9,
                  a_very_long_parameter_name_that_goes_on_and_on_for_more_than_sixty_three_letters_1: 0.6,
                  a_very_long_parameter_name_that_goes_on_and_on_for_more_than_sixty_three_letters_2: 0.8}
                equations:
                  - u(t) = gamma * integral(exp(-γ * s) * u(t - s) * U(t - s), s, b, PAR) + PERIOD * 出生率
                  - U'(t) = end - größe * U(t)^B
                    - a_very_long_parameter_name_that_goes_on_and_on_for_more_than_sixty_three_letters_1 * u(t)
                    / a_very_long_parameter_name_that_goes_on_and_on_for_more_than_sixty_three_letters_2
                start: {u: 1, U: 1}
                mesh: {degrees: 4}
                """));
    }

    @Test
    void everyOperatorKeepsItsMeaning() throws Exception {
        check(ModelReader.parse("""
                parameters: {p: 0.7, q: 1.3}
                equations:
                  - x'(t) = -x^2 + (-x)^3 - x^-2 * -y + 2^-y + p^x^q - (x - (y - p)) / (q / (x * y)) + 1/2
                  - y'(t) = sin(x) * cos(p) + tan(y / 3) - sinh(x) / cosh(q) + tanh(y) * atan(x) + log(y) * sqrt(p * x)
                  - z'(t) = abs(z) + min(x, y) * max(p, z) + if(z > 0, log(z), 1e-30 * z) + if(x <= inf, 1, 1 / 0)
                start: {x: 1, y: 1, z: -1}
                """));
    }

    @Test
    void tablesOfTheStateAreInterpolated() throws Exception {
        Files.writeString(folder.resolve("rates.csv"), "x,y\n0,1\n0.9,3\n1.5,2\n4,0\n");
        Path file = Files.writeString(folder.resolve("tabled.yaml"), """
                parameters: {p: 1}
                tables:
                  line: {file: rates.csv, x: x, y: y}
                  stairs: {file: rates.csv, x: x, y: y, interpolation: step}
                equations:
                  - v'(t) = line(p * v) + line(-v) + line(9 * v) + v * stairs(v) - stairs(-v) * stairs(9 * v)
                start: {v: 1}
                """);
        check(ModelReader.read(file, List.of()));
    }

    @Test
    void aHundredAndFiftyParametersGetTheirOwnSlots() throws Exception {
        String values =
                IntStream.range(0, 150).mapToObj(k -> "k" + k + ": " + (k + 1)).collect(Collectors.joining(", "));
        String terms =
                IntStream.range(0, 150).mapToObj(k -> "x / (x + k" + k + ")").collect(Collectors.joining(" + "));
        check(ModelReader.parse("parameters: {" + values + "}\nequations: [\"x'(t) = " + terms + "\"]\nstart: {x: 1}"));
    }

    private void check(Model model) throws Exception {
        check(Discretizer.discretize(model, Meshes.given(model)));
    }

    private void check(DiscreteSystem system) throws Exception {
        CompiledEquations fortran = new CompiledEquations(system, folder);
        double[] start = fortran.start();
        assertThat(Arrays.copyOf(start, system.dimension())).containsExactly(system.startState(), within(0.0));
        assertThat(Arrays.copyOfRange(start, system.dimension(), start.length))
                .containsExactly(system.model().parameterValues());
        for (int trial = 0; trial < 3; trial++) {
            Point point = new Point(
                    shaken(system.startState(), 1e-3), shaken(system.model().parameterValues(), 0));
            Point direction = new Point(
                    random.doubles(system.dimension(), -1, 1).toArray(),
                    Arrays.stream(point.parameters())
                            .map(value -> value * random.nextDouble(-1, 1))
                            .toArray());
            List<Values> values =
                    fortran.at(List.of(point, moved(point, direction, STEP), moved(point, direction, -STEP)));
            compareWithJava(system.field(), point, values.get(0));
            compareWithDifferences(direction, values);
        }
    }

    private static void compareWithJava(VectorField java, Point point, Values fortran) {
        int n = java.dimension();
        double[] vector = new double[n];
        DMatrixRMaj jacobian = new DMatrixRMaj(n, n);
        java.jacobian(point.state(), point.parameters(), jacobian);
        assertClose(fortran.jacobian(), jacobian.data, ROUNDING, 0);
        // Near an equilibrium the rate is a small difference of terms of this size.
        double terms = largest(jacobian.data) * largest(point.state());
        java.rate(point.state(), point.parameters(), vector);
        assertClose(fortran.rate(), vector, ROUNDING, terms);
        for (int k = 0; k < point.parameters().length; k++) {
            java.parameterDerivative(point.state(), point.parameters(), k, vector);
            assertClose(fortran.byParameter().get(k), vector, ROUNDING, terms);
        }
        assertClose(fortran.variables(), java.values(point.state(), point.parameters()), ROUNDING, 0);
    }

    private static void compareWithDifferences(Point direction, List<Values> values) {
        int n = direction.state().length;
        double[] exact = new double[n];
        double[] differenced = new double[n];
        for (int i = 0; i < n; i++) {
            differenced[i] = (values.get(1).rate()[i] - values.get(2).rate()[i]) / (2 * STEP);
            for (int j = 0; j < n; j++) {
                exact[i] += values.get(0).jacobian()[i * n + j] * direction.state()[j];
            }
            for (int k = 0; k < direction.parameters().length; k++) {
                exact[i] += values.get(0).byParameter().get(k)[i] * direction.parameters()[k];
            }
        }
        assertClose(exact, differenced, DIFFERENCING, 0);
    }

    private static void assertClose(double[] actual, double[] expected, double tolerance, double leastSize) {
        assertThat(largest(expected)).isFinite();
        assertThat(actual).containsExactly(expected, within(tolerance * Math.max(leastSize, largest(expected))));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    private double[] shaken(double[] values, double lift) {
        return Arrays.stream(values)
                .map(value -> value * random.nextDouble(0.97, 1.03) + lift * random.nextDouble())
                .toArray();
    }

    private static Point moved(Point point, Point direction, double step) {
        double[] state = point.state().clone();
        double[] parameters = point.parameters().clone();
        Arrays.setAll(state, i -> state[i] + step * direction.state()[i]);
        Arrays.setAll(parameters, i -> parameters[i] + step * direction.parameters()[i]);
        return new Point(state, parameters);
    }
}
