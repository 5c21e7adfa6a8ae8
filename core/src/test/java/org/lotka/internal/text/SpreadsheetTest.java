package org.lotka.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lotka.error.InputException;

class SpreadsheetTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,rate\n1,-0.5\n2,1.234\n1500,3e-2\n",
                "sep=;\nage;rate\r\n1;-0,5\r\n2;1,234\r\n1.500;3E-02",
                "Table 2, from \"Smith\n\n Age \tnote\tRATE\t\n1\tfirst, young\t\u22120.5\n\t\t\n2\t\t1.234\n1 500\t\t.03\t\n",
                "\"rate\",\"age\"\n\"-0,5\",1\n\"1,234\",2\n# a comment\n\"0,03\",1500\n",
                "age   rate\n  1   -0.5\n  2  1.234\n1500  3d-2\n",
                "age,rate,source\n1,-0.5,\"two\nlines\"\nage,rate,source\n2,1.234\n\"1,500\",0.03\n,,end of table\n"
            })
    void everyWayOfSavingGivesTheSameNumbers(String text) throws IOException {
        assertThat(read(text).stream().map(Spreadsheet.Row::values))
                .containsExactly(new double[] {1, -0.5}, new double[] {2, 1.234}, new double[] {1500, 0.03});
    }

    @Test
    void rowsKnowTheirLines() throws IOException {
        assertThat(read("title\nage,rate,note\n\n1,2,\"a\nb\"\n3,4\n").stream().map(Spreadsheet.Row::line))
                .containsExactly(4, 6);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("age;rate\n1;1.234\n", "t.csv:2: '1.234' in column 'rate' may mean 1.234 or 1234"),
                arguments("age,rate\n1,0,5\n", "t.csv:2: this row has 3 cells and the header 2"),
                arguments("age,rate\n1,2\n2,\n", "t.csv:3: column 'rate' is empty"),
                arguments("age,rate\n1,5%\n", "t.csv:2: column 'rate' holds '5%', which is not a number"),
                arguments("age,rate\n1,1e999\n", "t.csv:2: column 'rate' holds '1e999'"),
                arguments("age,rate\n1,2\n2,\"3\n", "t.csv:3: a quotation mark is not closed"),
                arguments("age,rate,rate\n1,2,3\n", "t.csv:1: two columns are called 'rate'"),
                arguments("age,rate\n\n", "t.csv:1: there are no rows"),
                arguments("x;y\n1;2\n", "no line names the columns age and rate. Line 1 has x, y"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void whatIsWrongOrAmbiguousIsAnErrorWithItsPlace(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    private List<Spreadsheet.Row> read(String text) throws IOException {
        return Spreadsheet.columns(Files.writeString(folder.resolve("t.csv"), text), List.of("age", "rate"));
    }
}
