package org.lotka.internal.export.matcont;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotka.internal.discretize.Discretizer;
import org.lotka.internal.discretize.Meshes;
import org.lotka.internal.model.Model;
import org.lotka.internal.model.ModelReader;
import org.lotka.internal.system.DiscreteSystem;
import org.lotka.internal.system.VectorField;
import org.lotka.internal.testing.Project;

/** Runs the generated file, and holds it against Java's evaluator and against differences of itself. */
class SystemFileTest {
    /** Of the largest entry. The two sides differ in the order of their sums alone. */
    private static final double ROUNDING = 1e-12;

    /** Central differences with a step of 1e-6 err by about 1e-10 from rounding, and by less from curvature. */
    private static final double DIFFERENCES = 1e-6;

    /** Each derivative along v, or by each parameter, is also found from the one below by a complex step. */
    private static final String SCRIPT = """
            [h, model] = %s(); n = model.dimension; P = num2cell(p);
            along = @(t, w) reshape(t, [], n) * w;
            h{2}(0, y, num2cell(model.parameters){:});
            lastwarn('');
            show('shapes', [size(h{2}(0, y, P{:})), size(h{3}(0, y, P{:})), size(h{4}(0, y, P{:})), ...
                size(h{5}(0, y, P{:}), 1:3), size(h{6}(0, y, P{:}), 1:3), size(h{7}(0, y, P{:}), 1:4)]);
            show('f', h{2}(0, y, P{:}));
            show('f_y', h{3}(0, y, P{:}));
            show('f_p', h{4}(0, y, P{:}));
            show('f_yy', along(along(h{5}(0, y, P{:}), v), u));
            show('f_yp', h{6}(0, y, P{:}));
            show('f_yyy', along(along(along(h{7}(0, y, P{:}), w), v), u));
            show('values', model.variables(0, y, P{:}));
            show('f_y v', h{3}(0, y, P{:}) * v);
            show('central', (h{2}(0, y + 1e-6 * v, P{:}) - h{2}(0, y - 1e-6 * v, P{:})) / 2e-6);
            show('complex f_y', imag(h{2}(0, y + 1e-40i * v, P{:})) * 1e40);
            show('complex f_yy', imag(h{3}(0, y + 1e-40i * v, P{:})) * u * 1e40);
            show('complex f_yyy', along(along(imag(h{5}(0, y + 1e-40i * w, P{:})), v), u) * 1e40);
            stepped = zeros(n, n, numel(p));
            for a = 1:numel(p)
                Q = P;
                Q{a} = Q{a} + 1e-40i;
                stepped(:, :, a) = imag(h{3}(0, y, Q{:})) * 1e40;
            end
            show('complex f_yp', stepped);
            show('warnings', numel(lastwarn()));
            """;

    @TempDir
    Path folder;

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Project.root().resolve("examples"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleEqualsJava(Path example) throws Exception {
        Model model = ModelReader.read(example, List.of());
        // The third derivative has n⁴ entries, so a model with many pieces gets a low degree.
        boolean large = Discretizer.discretize(model, Meshes.given(model)).dimension() > 30;
        compare(large ? ModelReader.read(example, List.of("mesh.degrees=3")) : model);
    }

    @Test
    void nestedBendsAndEveryOperationEqualJava() throws Exception {
        compare(ModelReader.parse("""
                name: nested
                parameters: {a: 0.7, k: 1.5, tau: 2}
                let:
                  crowd: integral(sin(b(t - s)) * x(t - s)^k * exp(-a * s), s, 0.5, tau)
                  second: integral(tanh(crowd * b(t - s) + s), s, 0, tau)
                equations:
                  - b(t) = a * second^2 / (1 + cosh(crowd)) + atan(x) * sinh(second)
                  - x'(t) = sqrt(x) * log(1 + x(t - tau)) - tan(crowd / 4) * cos(x) + max(x, 0.1)^3 + abs(crowd - 9)
                  - z'(t) = if(x < 0, sqrt(-x * a), a^x) - z
                start: {b: 0.5, x: 0.8, z: 1}
                mesh: {degrees: 4}
                """));
    }

    @Test
    void aSingleStateEqualsJava() throws Exception {
        compare(ModelReader.parse("""
                name: single
                parameters: {r: 2}
                equations: ["x'(t) = r * exp(x^2) * x"]
                start: {x: 0.5}
                """));
    }

    @Test
    void tablesOfAgeStateAndParameterEqualJava() throws Exception {
        Files.writeString(folder.resolve("rates.csv"), "x,y\n0.2,1\n0.7,3\n1.9,2\n2.5,0.5\n");
        Files.writeString(folder.resolve("tables.yaml"), """
                parameters: {a: 1.1, amax: 3}
                tables:
                  slope: {file: rates.csv, x: x, y: y}
                  stairs: {file: rates.csv, x: x, y: y, interpolation: step}
                equations:
                  - b(t) = integral(slope(s) * slope(b(t - s))^2, s, 0, amax) * stairs(x) * slope(a)
                  - x'(t) = slope(x) * slope(x + 5) - slope(x - 5) * x * b(t)
                start: {b: 1.2, x: 0.5}
                mesh: {degrees: 3}
                """);
        compare(ModelReader.read(folder.resolve("tables.yaml"), List.of()));
    }

    @Test
    void anyNamesStayText() throws Exception {
        compare(ModelReader.parse("""
                name: exp
                title: "it's\\nerror('run'); %{ \\"quoted\\""
                parameters: {gamma: 1, end: 2, γ: 3, p: 4, c: 5, y: 6, zeros: 7, u: 8, U: 9}
                equations:
                  - größe'(t) = gamma * exp(größe) - end * γ * for
                  - for'(t) = p * c * größe * for - y * zeros + u / U
                start: {größe: 1, for: 2}
                """));
    }

    @Test
    void aRealStateOutsideTheDomainGivesNaN() throws Exception {
        Octave.export(ModelReader.parse("{name: root, equations: [\"x'(t) = sqrt(x) - x\"], start: {x: 1}}"), folder);
        Octave run = Octave.run(folder, "h = root(); show('f', [h{2}(0, -1), h{2}(0, 4)]);");
        assertThat(run.numbers("f")).containsExactly(Double.NaN, -2);
    }

    private void compare(Model model) throws Exception {
        DiscreteSystem system = Octave.export(model, folder);
        int n = system.dimension();
        Random random = new Random(7);
        double[] y = Arrays.stream(system.startState())
                .map(state -> state * (1 + 1e-3 * random.nextDouble()) + 1e-4 * random.nextDouble())
                .toArray();
        double[] p = Arrays.stream(model.parameterValues())
                .map(value -> value * (1 + 0.05 * random.nextDouble()))
                .toArray();
        double[] u = random.doubles(n, -1, 1).toArray();
        double[] v = random.doubles(n, -1, 1).toArray();
        double[] w = random.doubles(n, -1, 1).toArray();
        String given = "y = %s; p = %s; u = %s; v = %s; w = %s;\n"
                .formatted(Stream.of(y, p, u, v, w).map(Matlab::column).toArray());
        Octave run = Octave.run(
                folder, given + SCRIPT.formatted(MatlabNames.of(system).system()));

        int m = p.length;
        assertThat(run.numbers("shapes")).containsExactly(n, 1, n, n, n, m, n, n, n, n, n, m, n, n, n, n);
        VectorField field = system.field();
        DMatrixRMaj jacobian = new DMatrixRMaj(n, n);
        field.jacobian(y, p, jacobian);
        double[] byParameters = new double[n * m];
        for (int a = 0; a < m; a++) {
            int parameter = a;
            double[] column = filled(n, out -> field.parameterDerivative(y, p, parameter, out));
            System.arraycopy(column, 0, byParameters, a * n, n);
        }
        // The rate and its derivative by a parameter are what is left of terms as large as |J| |y|.
        double terms = CommonOps_DDRM.elementMaxAbs(jacobian) * largest(y);
        assertClose(run, "f", filled(n, out -> field.rate(y, p, out)), ROUNDING, terms);
        assertClose(run, "f_y", CommonOps_DDRM.transpose(jacobian, null).data, ROUNDING, 0);
        assertClose(run, "f_p", byParameters, ROUNDING, terms);
        assertClose(run, "f_yy", filled(n, out -> field.second(y, p, u, v, out)), ROUNDING, 0);
        assertClose(run, "f_yyy", filled(n, out -> field.third(y, p, u, v, w, out)), ROUNDING, 0);
        assertClose(run, "values", field.values(y, p), ROUNDING, 0);

        assertClose(run, "central", run.numbers("f_y v"), DIFFERENCES, 0);
        assertClose(run, "complex f_y", run.numbers("f_y v"), ROUNDING, 0);
        assertClose(run, "complex f_yy", run.numbers("f_yy"), ROUNDING, 0);
        assertClose(run, "complex f_yyy", run.numbers("f_yyy"), ROUNDING, 0);
        assertClose(run, "complex f_yp", run.numbers("f_yp"), ROUNDING, 0);
        assertThat(run.numbers("warnings")).containsExactly(0);
    }

    private static void assertClose(Octave run, String label, double[] expected, double tolerance, double leastScale) {
        assertThat(expected).as(label).doesNotContain(Double.NaN);
        double scale = Math.max(leastScale, largest(expected));
        assertThat(run.numbers(label))
                .as(label)
                .containsExactly(expected, within(tolerance * scale + Double.MIN_NORMAL));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    private static double[] filled(int size, Consumer<double[]> filler) {
        double[] values = new double[size];
        filler.accept(values);
        return values;
    }
}
