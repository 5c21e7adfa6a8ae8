package org.lotka.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lotka.error.InputException;

class TextFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,false",
        "UTF-16LE,true",
        "UTF-16BE,false",
        "UTF-16BE,true",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void everyEncodingGivesTheSameText(String encoding, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "âge: 2 × µ\r\nb: 1\rend\n";
        Path file = Files.write(folder.resolve("a.txt"), text.getBytes(Charset.forName(encoding)));

        assertThat(TextFiles.read(file, 1000)).isEqualTo("âge: 2 × µ\nb: 1\nend\n");
        try (BufferedReader reader = TextFiles.open(file)) {
            assertThat(reader.readLine()).isEqualTo("âge: 2 × µ");
        }
    }

    @Test
    void aCharacterCutByTheSampleDoesNotChangeTheEncoding() throws IOException {
        Path file = Files.writeString(folder.resolve("long.txt"), "a" + "μ".repeat(50_000));

        assertThat(TextFiles.sample(file)).startsWith("aμμ");
    }

    @Test
    void whatIsNoTextIsNamed() throws IOException {
        Path workbook =
                Files.write(folder.resolve("table.xlsx"), new byte[] {'P', 'K', 3, 4, 20, 0, 6, 0, 8, 8, 9, 9, 9, 9});
        Path large = Files.writeString(folder.resolve("large.txt"), "x".repeat(2049));

        assertThatThrownBy(() -> TextFiles.read(workbook, 1000))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("save the sheet as CSV");
        assertThatThrownBy(() -> TextFiles.read(large, 2048)).hasMessageContaining("limit of 2 kB");
        assertThatThrownBy(() -> TextFiles.read(folder.resolve("none"), 10))
                .hasMessageContaining("none: there is no such file");
        assertThatThrownBy(() -> TextFiles.read(folder, 10)).hasMessageContaining("is a folder");
    }
}
