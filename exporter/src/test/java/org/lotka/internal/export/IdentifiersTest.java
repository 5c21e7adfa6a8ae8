package org.lotka.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class IdentifiersTest {
    @Test
    void otherScriptsAreSpeltOut() {
        assertThat(List.of("γ₁", "Ω", "µ", "größe", "_a", "2x", "出").stream().map(Identifiers::ascii))
                .containsExactly("gamma1", "Omega", "mu", "grosse", "x_a", "x2x", "u51fa");
    }

    @Test
    void aLegalNameKeepsItsSpellingWhereverItStands() {
        assertThat(Identifiers.distinct(
                        List.of("γ", "gamma", "u", "U", "end", "maturation_age", "maturation_ages"),
                        13,
                        List.of("end")))
                .containsExactly("gamma_2", "gamma", "u", "U_2", "end_2", "maturation_ag", "maturation__2");
    }

    @Property(seed = "1", tries = 200)
    void anyNamesBecomeDistinctIdentifiers(@ForAll @Size(max = 30) List<String> names) {
        List<String> identifiers = Identifiers.distinct(names, 6, List.of("x"));
        assertThat(identifiers).hasSameSizeAs(names).allMatch(name -> name.matches("[A-Za-z][A-Za-z0-9_]{0,5}"));
        assertThat(identifiers.stream().map(name -> name.toLowerCase(Locale.ROOT)))
                .doesNotHaveDuplicates()
                .doesNotContain("x");
    }
}
