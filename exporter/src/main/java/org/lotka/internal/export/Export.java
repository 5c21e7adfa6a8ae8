package org.lotka.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The content of one export folder.
 *
 * @param files in order, by their path within the folder, with forward slashes
 */
public record Export(Map<String, byte[]> files) {
    public static final Export EMPTY = new Export(Map.of());

    public Export with(String name, byte[] content) {
        Map<String, byte[]> more = new LinkedHashMap<>(files);
        more.put(name, content);
        return new Export(Collections.unmodifiableMap(more));
    }

    public Export with(String name, String text) {
        return with(name, text.getBytes(UTF_8));
    }

    public String text(String name) {
        byte[] content = files.get(name);
        if (content == null) {
            throw new IllegalArgumentException(name + " is not among " + files.keySet());
        }
        return new String(content, UTF_8);
    }

    /** Writes into a scratch folder. It replaces what is there, so it is not for a user's folder. */
    public void writeTo(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = folder.resolve(file.getKey());
            Files.createDirectories(path.getParent());
            Files.write(path, file.getValue());
        }
    }
}
