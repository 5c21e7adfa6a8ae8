package org.lotka.internal.export.matcont;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import org.lotka.internal.export.Identifiers;
import org.lotka.internal.system.DiscreteSystem;
import org.lotka.internal.system.StateBlock;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** NAME.mat, with the struct {@code gds} from which MatCont's windows load a system. */
final class Descriptor {
    private static final String VARIABLE = "gds";
    private static final int HEADER_TEXT = 116;
    private static final int HEADER = 128;
    private static final int LONGEST_COORDINATE = 60;

    // Column k of gds.der has a 1 in the row that says where the derivative of order k + 1 comes from.
    private static final int FROM_DIFFERENCES = 0;
    private static final int FROM_ROUTINE = 2;
    private static final int EXACT_ORDERS = 3;

    private Descriptor() {}

    static byte[] write(DiscreteSystem system, MatlabNames names, double[] start) {
        Matrix origins = Mat5.newMatrix(4, 5);
        for (int order = 0; order < origins.getNumCols(); order++) {
            origins.setDouble(order < EXACT_ORDERS ? FROM_ROUTINE : FROM_DIFFERENCES, order, 1);
        }
        return bytes(Mat5.newStruct()
                .set("system", Mat5.newString(names.system()))
                .set("coordinates", pairs(coordinates(system, names), start))
                .set("parameters", pairs(names.parameters(), system.model().parameterValues()))
                .set("dim", Mat5.newScalar(system.dimension()))
                .set("time", pairs(List.of("t"), new double[1]))
                .set("equations", Mat5.newString("The equations are at the head of " + names.system() + ".m"))
                .set("der", origins));
    }

    private static List<String> coordinates(DiscreteSystem system, MatlabNames names) {
        List<String> coordinates = new ArrayList<>();
        for (int b = 0; b < system.blocks().size(); b++) {
            StateBlock block = system.blocks().get(b);
            for (int k = 1; k <= block.size(); k++) {
                coordinates.add(names.blocks().get(b) + (block.size() == 1 ? "" : "_" + k));
            }
        }
        return Identifiers.distinct(coordinates, LONGEST_COORDINATE, names.parameters());
    }

    private static Cell pairs(List<String> names, double[] values) {
        Cell cell = Mat5.newCell(names.size(), 2);
        for (int row = 0; row < names.size(); row++) {
            cell.set(row, 0, Mat5.newString(names.get(row))).set(row, 1, Mat5.newScalar(values[row]));
        }
        return cell;
    }

    /** The library's own header holds the date and the platform, so this one is written here. */
    private static byte[] bytes(Struct gds) {
        ByteBuffer buffer = ByteBuffer.allocate(HEADER + Mat5.getSerializedSize(VARIABLE, gds))
                .order(ByteOrder.LITTLE_ENDIAN);
        String text = "MATLAB 5.0 MAT-file, written by Lotka";
        buffer.put((text + " ".repeat(HEADER_TEXT - text.length())).getBytes(US_ASCII));
        // No subsystem data, version 0x0100, and the mark of the byte order.
        buffer.putLong(0).putShort((short) 0x0100).put("IM".getBytes(US_ASCII));
        try (Sink sink = Sinks.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN)) {
            Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeArray(VARIABLE, gds);
            return Arrays.copyOf(buffer.array(), buffer.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
