package org.lotka.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lotka.internal.model.Model;
import org.lotka.internal.model.ModelReader;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A job on a model file, whose keys the command line may change. */
abstract class ModelCommand extends JobCommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = "The model file, YAML or JSON.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 80,
            description = "Change a parameter (mu=3) or any key (study.cycles=false). Repeatable.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--degrees",
            paramLabel = "M,...",
            order = 81,
            description = "The degree of each piece, or one for all.")
    private @Nullable String degrees;

    @Option(
            names = "--tolerance",
            paramLabel = "TOL",
            order = 82,
            description = "The relative error allowed in a special point (default: 1e-4).")
    private @Nullable String tolerance;

    Model model() {
        return model(List.of());
    }

    Model model(List<String> further) {
        List<String> all = new ArrayList<>(settings);
        if (degrees != null) {
            all.add("mesh.degrees=" + (degrees.matches("[\\[{].*") ? degrees : "[" + degrees + "]"));
        }
        if (tolerance != null) {
            all.add("mesh.tolerance=" + tolerance);
        }
        all.addAll(further);
        return ModelReader.read(file, all);
    }
}
