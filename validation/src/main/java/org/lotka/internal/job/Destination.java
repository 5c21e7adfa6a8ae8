package org.lotka.internal.job;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lotka.internal.output.OutputFolder;
import org.lotka.internal.output.ResultJson;

/**
 * Where a job writes.
 *
 * @param folder null for {@code out/NAME}
 * @param force whether files that Lotka did not write, or that were edited, may be replaced
 */
public record Destination(@Nullable Path folder, boolean force) {
    OutputFolder open(String name, String command) {
        OutputFolder opened = OutputFolder.open(folder == null ? Path.of("out", name) : folder, command, force);
        opened.reserve(List.of(ResultJson.FILE));
        return opened;
    }
}
