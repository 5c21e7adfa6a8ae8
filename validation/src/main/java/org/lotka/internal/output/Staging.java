package org.lotka.internal.output;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hidden folder where files wait until the run has succeeded. It lies inside the output folder, so that a rename puts
 * each file in place, and it is made only when the first file comes.
 */
final class Staging {
    private final Path parent;
    private final List<Path> made = new ArrayList<>();
    private @Nullable Path folder;

    Staging(Path parent) {
        this.parent = parent;
    }

    /** A path for one more file. */
    Path next() throws IOException {
        if (folder == null) {
            folder = create();
        }
        Path file = folder.resolve(Integer.toString(made.size()));
        made.add(file);
        return file;
    }

    /** Removes the files that are still waiting, and every folder that was made and has stayed empty. */
    void discard() {
        for (int i = made.size() - 1; i >= 0; i--) {
            made.get(i).toFile().delete();
        }
        made.clear();
        folder = null;
    }

    private Path create() throws IOException {
        for (Path missing = parent.toAbsolutePath();
                missing != null && !Files.exists(missing);
                missing = missing.getParent()) {
            made.add(0, missing);
        }
        Files.createDirectories(parent);
        int number = 1;
        while (true) {
            try {
                Path created = Files.createDirectory(parent.resolve(".lotka-unfinished-" + number));
                made.add(created);
                return created;
            } catch (FileAlreadyExistsException anotherRun) {
                number++;
            }
        }
    }
}
