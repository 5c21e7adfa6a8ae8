package org.lotka.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lotka.internal.discretize.Discretizer;
import org.lotka.internal.discretize.Meshes;
import org.lotka.internal.model.Model;
import org.lotka.internal.model.ModelReader;
import org.lotka.internal.testing.Needs;
import org.lotka.internal.testing.Project;

/** The manual's commands run, its models load, and its links lead somewhere. */
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(sh|yaml)\\n(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Project.root().resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Project.root().resolve("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    /** A model whose first line is "# NAME.yaml" is saved for the commands after it. MatCont has tests of its own. */
    @ParameterizedTest
    @MethodSource("pages")
    void whatAPageShowsWorks(Path page) throws IOException, InterruptedException {
        String text = Files.readString(page);
        for (Matcher link = LINK.matcher(text); link.find(); ) {
            assertThat(page.resolveSibling(link.group(1))).exists();
        }
        Files.createSymbolicLink(folder.resolve("examples"), Project.root().resolve("examples"));
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            if (block.group(1).equals("yaml")) {
                load(block.group(2));
                continue;
            }
            for (String line : block.group(2).replace("\\\n", " ").lines().toList()) {
                if (line.matches("(\\./)?lotka .*") && !line.matches(".*--with \\S*matcont.*")) {
                    run(line);
                }
            }
        }
    }

    private void load(String yaml) throws IOException {
        if (yaml.contains("equations:") || yaml.contains("populations:")) {
            Model model = ModelReader.parse(yaml);
            assertThat(Discretizer.discretize(model, Meshes.given(model)).dimension())
                    .isPositive();
        }
        Matcher name = Pattern.compile("# (\\w+\\.yaml)\\n").matcher(yaml);
        if (name.lookingAt()) {
            Files.writeString(folder.resolve(name.group(1)), yaml);
        }
    }

    /** A shell splits the line, as it would for the reader. A comment such as "# exit status 1" sets what is expected. */
    private void run(String line) throws IOException, InterruptedException {
        if (line.contains("--with auto")) {
            Needs.auto();
        }
        String script = "lotka() { \"$JAVA\" -XX:+UseSerialGC " + Main.class.getName() + " \"$@\"; }; "
                + line.replaceFirst("^\\./", "");
        Path log = folder.resolve("log.txt");
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        shell.environment()
                .put(
                        "JAVA",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString());
        shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        shell.environment().remove("MATCONT_HOME");
        Matcher expected = Pattern.compile("# exit status (\\d)").matcher(line);
        int status = shell.start().waitFor();
        assertThat(status)
                .as(line + "\n" + Files.readString(log))
                .isEqualTo(expected.find() ? Integer.parseInt(expected.group(1)) : 0);
    }
}
