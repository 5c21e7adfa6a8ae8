package org.lotka.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.lotka.error.InputException;

/**
 * Text files as editors and spreadsheets save them. The encoding is what a byte-order mark says; without one it is
 * UTF-16 if every other byte is zero, else UTF-8 if that is valid, else Windows-1252.
 */
public final class TextFiles {
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final Charset CODE_PAGE = Charset.forName("windows-1252");

    /** UTF-32 comes first, because its little-endian mark begins with that of UTF-16. */
    private static final List<Charset> MARKED = List.of(
            Charset.forName("UTF-32LE"),
            Charset.forName("UTF-32BE"),
            StandardCharsets.UTF_8,
            StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_16BE);

    private TextFiles() {}

    /** The whole text, with {@code \n} at the ends of its lines. */
    public static String read(Path file, long maxBytes) {
        requireFile(file, maxBytes);
        byte[] bytes = firstBytes(file, (int) Math.min(maxBytes + 1, Integer.MAX_VALUE - 8));
        requireSize(file, bytes.length, maxBytes);
        String text = decode(bytes, true);
        if (isBinary(text)) {
            throw new InputException(file + ": this is not a text file. "
                    + (text.startsWith("PK")
                            ? "It looks like a workbook or an archive; save the sheet as CSV, or unpack it."
                            : "Save it as plain text (UTF-8)."));
        }
        return text;
    }

    /** The beginning of a file, enough to tell what it holds. It may end in the middle of a line. */
    public static String sample(Path file) {
        byte[] bytes = firstBytes(file, SAMPLE_BYTES);
        return decode(bytes, bytes.length < SAMPLE_BYTES);
    }

    /** True if the file is in some code page, so that its letters beyond ASCII are a guess. */
    public static boolean isGuessed(Path file, int maxBytes) {
        return charset(firstBytes(file, maxBytes), true).equals(CODE_PAGE);
    }

    /** True if decoded bytes hold control characters that no text has. */
    public static boolean isBinary(String text) {
        return text.chars().anyMatch(c -> c < '\b');
    }

    /** Opens a file of any size as a stream. Its beginning decides the encoding. */
    public static BufferedReader open(Path file) throws IOException {
        byte[] bytes = firstBytes(file, SAMPLE_BYTES);
        Charset charset = charset(bytes, bytes.length < SAMPLE_BYTES);
        InputStream stream = Files.newInputStream(file);
        stream.skipNBytes(markLength(bytes, charset));
        return new BufferedReader(new InputStreamReader(stream, charset), SAMPLE_BYTES);
    }

    /** Refuses what is missing, a folder, or larger than the limit. */
    public static void requireFile(Path file, long maxBytes) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": this is a folder. Name a file.");
        }
        try {
            requireSize(file, Files.size(file), maxBytes);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** The message for a file that the system would not give us. */
    public static InputException unreadable(Path file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return new InputException(file + ": there is no such file. Check the path.", cause);
        }
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new InputException(file + ": the file cannot be read (" + reason + ").", cause);
    }

    private static void requireSize(Path file, long bytes, long maxBytes) {
        if (bytes > maxBytes) {
            throw new InputException(file + ": the file is larger than the limit of " + size(maxBytes)
                    + ". Check that it is the right file, or make it smaller.");
        }
    }

    private static String size(long bytes) {
        double unit = bytes % 1024 == 0 ? 1024 : 1000;
        List<String> names = List.of("bytes", "kB", "MB", "GB");
        double amount = (double) bytes;
        int power = 0;
        for (; amount >= unit && power < names.size() - 1; power++) {
            amount /= unit;
        }
        return Numbers.rounded(amount, 4) + " " + names.get(power);
    }

    private static byte[] firstBytes(Path file, int count) {
        try (InputStream stream = Files.newInputStream(file)) {
            return stream.readNBytes(count);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static String decode(byte[] bytes, boolean whole) {
        Charset charset = charset(bytes, whole);
        int mark = markLength(bytes, charset);
        return new String(bytes, mark, bytes.length - mark, charset)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static Charset charset(byte[] bytes, boolean whole) {
        for (Charset charset : MARKED) {
            if (markLength(bytes, charset) > 0) {
                return charset;
            }
        }
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > bytes.length / 4 && Math.min(zeros[0], zeros[1]) <= bytes.length / 50) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                .isError();
        return malformed ? CODE_PAGE : StandardCharsets.UTF_8;
    }

    private static int markLength(byte[] bytes, Charset charset) {
        byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
        boolean marked = MARKED.contains(charset)
                && bytes.length >= mark.length
                && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
        return marked ? mark.length : 0;
    }
}
