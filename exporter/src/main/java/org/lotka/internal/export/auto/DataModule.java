package org.lotka.internal.export.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lotka.internal.formula.Table;

/** Collects the constant arrays of the equations file. Equal arrays are stored once. */
final class DataModule {
    /** Keeps a DATA statement below the standard's 255 continuation lines. */
    private static final int PER_STATEMENT = 600;

    private final Map<List<String>, String> names = new HashMap<>();
    private final Map<Table, Map<String, Object>> tables = new LinkedHashMap<>();
    private final List<String> declarations = new ArrayList<>();
    private final List<String> statements = new ArrayList<>();

    /** The name of an array that holds these numbers: the suggested one, unless they are stored already. */
    String reals(String suggestion, double[] values) {
        return store(
                "real(dp)",
                suggestion,
                Arrays.stream(values).mapToObj(Fortran::constant).toList());
    }

    String spans(String suggestion, Spans spans) {
        return store(
                "integer",
                suggestion,
                Arrays.stream(spans.table()).mapToObj(String::valueOf).toList());
    }

    /** The name of the function that looks a value up in this table. */
    String function(Table table) {
        Map<String, Object> known = tables.get(table);
        if (known == null) {
            String name = "table" + (tables.size() + 1);
            known = Map.of(
                    "name", name,
                    "step", table.step(),
                    "knots", reals(name + "_x", unboxed(table.knots())),
                    "heights", reals(name + "_y", unboxed(table.values())));
            tables.put(table, known);
        }
        return String.valueOf(known.get("name"));
    }

    /** For the template. */
    Map<String, Object> content() {
        return Map.of(
                "declarations", declarations,
                "statements", Fortran.lines(statements),
                "tables", List.copyOf(tables.values()));
    }

    private String store(String type, String suggestion, List<String> constants) {
        String known = names.putIfAbsent(constants, suggestion);
        if (known != null) {
            return known;
        }
        declarations.add(type + ", protected :: " + suggestion + "(" + constants.size() + ")");
        for (int start = 0; start < constants.size(); start += PER_STATEMENT) {
            int end = Math.min(constants.size(), start + PER_STATEMENT);
            String part = constants.size() > PER_STATEMENT ? "(" + (start + 1) + ":" + end + ")" : "";
            statements.add(
                    "data " + suggestion + part + " / " + String.join(", ", constants.subList(start, end)) + " /");
        }
        return suggestion;
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
