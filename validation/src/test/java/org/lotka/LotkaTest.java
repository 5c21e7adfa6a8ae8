package org.lotka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotka.error.InputException;
import org.lotka.internal.testing.Needs;
import org.lotka.internal.testing.Project;

/** The API as the manual shows it. The quadratic equation's Hopf point, γ = 2 + π/2 with ω = π/2, is a closed form. */
class LotkaTest {
    private static final double HOPF = 2 + Math.PI / 2;

    @TempDir
    Path out;

    @Test
    void loadsDiscretizesExportsAndContinues() {
        Discretization ode = quadratic(16);
        assertThat(ode.dimension()).isEqualTo(32);
        assertThat(ode.mesh()).contains("breaks: [0, 1, 3]");
        assertThat(ode.export(out, "auto").exitStatus()).isZero();
        assertThat(out.resolve("auto/quadratic.f90")).exists();
        Point hopf = hopf(ode.continuation(out));
        assertThat(hopf.parameters().get("gamma")).isCloseTo(HOPF, within(1e-9));
        assertThat(hopf.frequency().orElseThrow()).isCloseTo(Math.PI / 2, within(1e-9));
        assertThat(hopf.error()).isEmpty();
    }

    @Test
    void validatesWithAnErrorThatCoversTheTruth() {
        Needs.auto();
        Result result = quadratic(5).validate(out, "auto");
        assertThat(result.failures()).isEmpty();
        assertThat(result.json()).containsPattern("\"verdict\" ?: \"agree\"");
        assertThat(hopf(result).parameters().get("gamma"))
                .isCloseTo(HOPF, within(hopf(result).error().orElseThrow()));
    }

    @Test
    void badInputIsAnInputException() {
        assertThatThrownBy(() -> Lotka.load(out.resolve("none.yaml")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("none.yaml");
    }

    private static Discretization quadratic(int degree) {
        return Lotka.load(Project.example("quadratic"), "mesh.degrees=" + degree, "study.cycles=false")
                .discretize();
    }

    private static Point hopf(Result result) {
        return result.points().stream()
                .filter(point -> point.type().equals("H"))
                .findFirst()
                .orElseThrow();
    }
}
