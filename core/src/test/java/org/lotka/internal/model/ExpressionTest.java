package org.lotka.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotka.error.InputException;
import org.lotka.internal.discretize.Discretizer;
import org.lotka.internal.discretize.Meshes;

/** Expected values are Java's own arithmetic on the same expression. */
class ExpressionTest {
    private static final Model MODEL = ModelReader.parse("{parameters: {x: 3, μ: 0.5}, equations: [\"y' = 0\"]}");

    private record Sample(String text, double value) {}

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2;                       -9
            2^x^2;                      512
            2 ** -1;                    0.5
            x - 1 - 1;                  1
            12 / x / 2;                 2
            1.5e1 + .5 + 2.;            17.5
            min(x, 2, 5) + max(x, 4);   6
            if(x >= 3, 1, 2);           1
            if(x < 3, 1, 2);            2
            abs(-x) * cos(pi);          -3
            2 × x − x² · µ;             1.5
            integral(s^2, s, 0, x);     9
            """)
    void followsTheUsualRules(String text, double expected) {
        assertThat(value(text)).isCloseTo(expected, within(1e-14));
    }

    @Property(seed = "3", tries = 300)
    void randomExpressionsKeepTheirValueWhenReadAndWhenPrinted(@ForAll long seed) {
        Sample sample = random(new Random(seed), 5);
        assertThat(value(sample.text) + 0.0).isEqualTo(sample.value + 0.0);
        assertThat(value(ParameterExpression.parse(sample.text, MODEL).term().toString()) + 0.0)
                .isEqualTo(sample.value + 0.0);
    }

    @Property(seed = "4", tries = 1500)
    void aDamagedModelIsEitherDiscretizedOrRefusedWithItsPlace(@ForAll long seed) {
        Random random = new Random(seed);
        String[] pieces = {
            "(", ")", ",", "t", "a", "b", "-", "inf", "0", "*", "/", "^", "<", " ", "if(", "k(", "n(t,", "tau", "1e999",
            "[", ":", "\t"
        };
        StringBuilder text = new StringBuilder("""
                parameters: {tau: 1}
                kernels: {k: {U: [1], Sigma: [[-tau]], V: [1]}}
                populations:
                  n: {structure: a, range: [0, 2], mortality: "if(a < tau, 1, b(t))", births: b(t)}
                equations:
                  - b(t) = integral(k(a) * b(t - a), a, tau, 3) / (1 + integral(n(t, a), a, 0, 2))
                mesh: {degrees: 2, breaks: [0, tau]}
                """);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(text.length() - 3);
            text.replace(at, at + random.nextInt(4), pieces[random.nextInt(pieces.length)]);
        }
        try {
            Model model = ModelReader.parse(text.toString());
            assertThat(Discretizer.discretize(model, Meshes.given(model)).dimension())
                    .isPositive();
        } catch (InputException refused) {
            assertThat(refused).hasMessageStartingWith("model.yaml");
        }
    }

    private static double value(String text) {
        return ParameterExpression.parse(text, MODEL).at(MODEL.parameterValues());
    }

    private static Sample random(Random random, int depth) {
        if (depth == 0) {
            int number = random.nextInt(9);
            return random.nextBoolean() ? new Sample("x", 3) : new Sample(String.valueOf(number), number);
        }
        Sample a = random(random, depth - 1);
        Sample b = random(random, random.nextInt(depth));
        return switch (random.nextInt(6)) {
            case 0 -> new Sample("(" + a.text + " + " + b.text + ")", a.value + b.value);
            case 1 -> new Sample("(" + a.text + "-" + b.text + ")", a.value - b.value);
            case 2 -> new Sample("(" + a.text + " * " + b.text + ")", a.value * b.value);
            case 3 -> new Sample("(" + a.text + " / (1 + " + b.text + "^2))", a.value / (1 + Math.pow(b.value, 2)));
            case 4 -> new Sample("(-" + a.text + ")", -a.value);
            default -> new Sample("sin(" + a.text + ")", Math.sin(a.value));
        };
    }
}
