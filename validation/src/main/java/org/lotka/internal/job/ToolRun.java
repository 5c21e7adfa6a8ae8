package org.lotka.internal.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lotka.error.ComputationException;
import org.lotka.error.InputException;
import org.lotka.internal.compare.Comparison;
import org.lotka.internal.compare.ToolComparison;
import org.lotka.internal.diagram.Diagram;
import org.lotka.internal.export.Export;
import org.lotka.internal.output.OutputFolder;
import org.lotka.internal.results.ResultReader;
import org.lotka.internal.results.ToolResult;
import org.lotka.internal.system.DiscreteSystem;
import org.lotka.internal.text.Progress;
import org.lotka.internal.tools.ExternalTool;

/** One external tool's part in {@code validate}: export, run, read, compare. */
final class ToolRun {
    private final Target target;
    private final ExternalTool program;
    private final ExternalTool.Availability availability;
    private final boolean required;
    private final List<String> failures = new ArrayList<>();

    ToolRun(Target target, @Nullable Path matcontHome, boolean required) {
        this.target = target;
        this.required = required;
        program = target.program(matcontHome);
        availability = program.find();
    }

    Target target() {
        return target;
    }

    ExternalTool.Availability availability() {
        return availability;
    }

    List<String> failures() {
        return failures.stream()
                .map(failure -> target.tool().title() + ": " + failure)
                .toList();
    }

    /** Leaves the export in the folder, with the tool's results if it ran. */
    ToolComparison check(
            DiscreteSystem system,
            Diagram diagram,
            Export export,
            ValidateJob.Options options,
            OutputFolder folder,
            Progress progress) {
        export.files().forEach((name, bytes) -> folder.write(target.label() + "/" + name, bytes));
        if (!availability.present()) {
            failures.addAll(required ? List.of(availability.detail()) : List.of());
            return ToolComparison.absent(target.tool(), availability.detail());
        }
        try (Scratch scratch = new Scratch()) {
            export.writeTo(scratch.resolve("export"));
            ExternalTool.Results results =
                    program.run(scratch.resolve("export"), scratch.resolve("work"), options.timeLimit(), progress);
            folder.adopt(scratch.resolve("work"), target.label());
            failures.addAll(results.failures());
            if (results.files().isEmpty()) {
                return ToolComparison.failed(target.tool(), String.join(" ", results.failures()));
            }
            ToolResult theirs = ResultReader.read(List.of(results.folder())).get(0);
            double rtol = Objects.requireNonNullElse(options.rtol(), Comparison.SAME_ODE_RTOL);
            return new Comparison(system, system.model().requireStudy(), diagram)
                    .ofRun(theirs, results.failures(), rtol);
        } catch (IOException | InputException | ComputationException broken) {
            failures.add(String.valueOf(broken.getMessage()));
            return ToolComparison.failed(target.tool(), String.valueOf(broken.getMessage()));
        }
    }
}
