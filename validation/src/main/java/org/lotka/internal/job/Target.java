package org.lotka.internal.job;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lotka.error.InputException;
import org.lotka.internal.export.Export;
import org.lotka.internal.export.StudyHints;
import org.lotka.internal.export.auto.AutoExporter;
import org.lotka.internal.export.matcont.MatcontExporter;
import org.lotka.internal.model.Names;
import org.lotka.internal.results.Tool;
import org.lotka.internal.system.DiscreteSystem;
import org.lotka.internal.tools.AutoTool;
import org.lotka.internal.tools.ExternalTool;
import org.lotka.internal.tools.MatcontTool;

/** Everything that differs between the external tools, in one place. */
public enum Target {
    MATCONT(Tool.MATCONT),
    AUTO(Tool.AUTO);

    private final Tool tool;

    Target(Tool tool) {
        this.tool = tool;
    }

    /** The tools of these names, each once and in the usual order. */
    public static List<Target> named(Collection<String> names) {
        List<String> known = Arrays.stream(values()).map(Target::label).toList();
        List<String> wanted = names.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .toList();
        for (String name : wanted) {
            if (!known.contains(name)) {
                throw new InputException("there is no tool '" + name + "'. " + Names.suggestion(name, known));
            }
        }
        return Arrays.stream(values())
                .filter(target -> wanted.contains(target.label()))
                .toList();
    }

    String label() {
        return tool.label();
    }

    Tool tool() {
        return tool;
    }

    Export export(DiscreteSystem system, StudyHints hints) {
        return this == AUTO ? AutoExporter.export(system, hints) : MatcontExporter.export(system, hints);
    }

    ExternalTool program(@Nullable Path matcontHome) {
        return this == AUTO ? new AutoTool() : new MatcontTool(matcontHome);
    }
}
