package org.lotka.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CommentsTest {
    @Test
    void aLongEquationIsBrokenWithoutLosingAnything() {
        String equation = "b(t) = " + "β * x + ".repeat(40) + "y".repeat(300);
        List<String> lines = Comments.lines(List.of(equation));
        assertThat(lines).allMatch(line -> line.length() <= 100);
        assertThat(String.join("", lines).replace(" ", "")).isEqualTo(equation.replace(" ", ""));
    }

    @Property(seed = "2", tries = 300)
    void noTextCanStartANewLine(@ForAll String before, @ForAll String after) {
        assertThat(Comments.lines(List.of(before + "\r\n\u2028" + after)))
                .allMatch(line -> !line.matches("(?s).*(\\R|\\p{Cc}).*"));
    }
}
