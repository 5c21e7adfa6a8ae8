package org.lotka.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lotka.error.InputException;
import org.lotka.internal.discretize.Discretizer;
import org.lotka.internal.discretize.Meshes;
import org.lotka.internal.export.auto.AutoExporter;
import org.lotka.internal.model.Model;
import org.lotka.internal.model.ModelReader;
import org.lotka.internal.system.DiscreteSystem;
import org.lotka.internal.testing.Project;

class ManifestTest {
    @TempDir
    Path folder;

    @Test
    void itReadsBackAsItWasWritten() throws IOException {
        String json = export("title=Müller’s \"flies\"").text(Manifest.FILE);
        Manifest manifest = read(json);
        assertThat(manifest.toJson()).isEqualTo(json);
        assertThat(manifest.dimension()).isEqualTo(9);
        assertThat(manifest.parameters()).extracting(Manifest.Name::name).containsExactly("R", "mu", "amax");
        assertThat(manifest.values()).containsExactly(2.0, 5.0, 5.0);
        assertThat(ModelReader.parse(manifest.model()).fingerprint()).isEqualTo(manifest.fingerprint());
    }

    @Test
    void theStampChangesWithWhateverChangesTheResults() throws IOException {
        assertThat(List.of(stamp("mu=5"), stamp("mu=4"), stamp("mesh.degrees=[4,6]"), stamp("study.doublings=0")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theSameInputGivesTheSameBytes() {
        Export first = export("mu=5");
        Export second = export("mu=5");
        assertThat(second.files().keySet())
                .containsExactlyElementsOf(first.files().keySet());
        first.files()
                .forEach((name, bytes) -> assertThat(second.files().get(name)).isEqualTo(bytes));
    }

    @Test
    void itNamesTheVersionOfTheBuild() throws IOException {
        assertThat(Files.readString(Project.root().resolve("pom.xml")))
                .containsPattern("lotka-parent</artifactId>\\s*<version>" + Manifest.LOTKA_VERSION + "<");
    }

    @Test
    void otherFilesAreRefusedWithTheReason() {
        assertRefused("{\"format\": 1,\n\"name\": ", "manifest.json:2: the JSON is damaged");
        assertRefused("{\"format\": 2}", "newer Lotka");
        assertRefused("{\"format\": 1}", "\"parameters\" is missing");
        assertRefused("{\"format\": 1, \"parameters\": [3]}", "wrong kind of value");
        assertRefused("", "not a JSON object");
    }

    private void assertRefused(String json, String reason) {
        assertThatThrownBy(() -> read(json)).isInstanceOf(InputException.class).hasMessageContaining(reason);
    }

    private String stamp(String setting) throws IOException {
        return read(export(setting).text(Manifest.FILE)).stamp();
    }

    private Manifest read(String json) throws IOException {
        return Manifest.read(Files.writeString(folder.resolve(Manifest.FILE), json));
    }

    private static Export export(String setting) {
        Model model = ModelReader.read(Project.example("nicholson"), List.of("mesh.degrees=[4,5]", setting));
        DiscreteSystem system = Discretizer.discretize(model, Meshes.given(model));
        return AutoExporter.export(system, StudyHints.defaults(model.study(), system.startState()));
    }
}
