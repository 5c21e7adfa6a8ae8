package org.lotka.internal.export.auto;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lotka.internal.export.Manifest;
import org.lotka.internal.export.Manifest.Name;
import org.lotka.internal.export.StudyHints;
import org.lotka.internal.model.Study;
import org.lotka.internal.text.Numbers;

/** What the templates of the constants file, the driver and the README are given. */
final class StudyData {
    /** AUTO reads at most 2048 characters for one constant, which allows about 80 names. */
    private static final int MOST_NAMES = 80;

    private static final int MOST_PRINTED_VARIABLES = 20;

    private StudyData() {}

    static Map<String, Object> of(Manifest manifest, @Nullable Study study, Slots slots, StudyHints hints) {
        List<Name> printed =
                slots.outputs().stream().limit(MOST_PRINTED_VARIABLES).toList();
        List<Name> swept = study == null
                ? slots.parameters().stream().limit(1).toList()
                : study.sweeps().stream()
                        .map(sweep -> slots.parameters().get(sweep.index()))
                        .toList();
        List<Integer> columns =
                new ArrayList<>(List.of(swept.isEmpty() ? 1 : swept.get(0).slot()));
        printed.forEach(output -> columns.add(output.slot()));
        double longest = hints.equilibria().state() * Math.sqrt(manifest.dimension());

        Map<String, Object> content = new HashMap<>();
        content.put("version", manifest.lotka());
        content.put("name", manifest.name());
        content.put("stamp", manifest.stamp());
        content.put("dimension", manifest.dimension());
        content.put("hints", hints);
        content.put("obstacle", hints.obstacle() == null ? "None" : pythonString(hints.obstacle()));
        content.put("count", slots.count());
        content.put("gap", slots.gap());
        content.put("guard", slots.guard());
        content.put("slowdown", slots.slowdown());
        content.put(
                "free",
                slots.parameters().stream()
                        .filter(name -> !manifest.frozen().contains(name.name()))
                        .toList());
        content.put("printed", printed.stream().map(Name::slot).toList());
        content.put("named", named(swept, printed, slots));
        content.put("columns", columns);
        content.put("firstStep", Numbers.rounded(longest / 1e3, 3));
        content.put("shortestStep", Numbers.rounded(longest / 1e7, 3));
        content.put("longestStep", Numbers.rounded(longest, 3));
        content.put("cycles", study != null && study.cycles());
        content.put("doublings", study == null ? 0 : study.doublings());
        if (study != null) {
            content.put("first", sweep(study.first(), slots));
            content.put(
                    "weight",
                    Numbers.rounded(
                            Math.pow(
                                    longest
                                            / (hints.equilibria().share()
                                                    * study.first().width()),
                                    2),
                            3));
            if (study.second() != null) {
                content.put("second", sweep(study.second(), slots));
            }
        }
        return content;
    }

    /** The printed columns come first, in case there are too many names. */
    private static List<Map<String, Object>> named(List<Name> swept, List<Name> printed, Slots slots) {
        List<Map<String, Object>> named = new ArrayList<>();
        swept.forEach(name -> named.add(entry(name.slot(), name.exported())));
        named.add(entry(Slots.PERIOD, "PERIOD"));
        named.add(entry(slots.gap(), "half gap"));
        for (Name output : printed) {
            named.add(entry(output.slot(), output.exported()));
            named.add(entry(output.slot() + 1, "max " + output.exported()));
            named.add(entry(output.slot() + 2, "min " + output.exported()));
        }
        slots.parameters().forEach(name -> named.add(entry(name.slot(), name.exported())));
        return named.stream().distinct().limit(MOST_NAMES).toList();
    }

    private static Map<String, Object> entry(int slot, String name) {
        return Map.of("slot", slot, "name", name);
    }

    private static Map<String, Object> sweep(Study.Sweep sweep, Slots slots) {
        Name name = slots.parameters().get(sweep.index());
        return Map.of(
                "name", name.exported(),
                "slot", name.slot(),
                "low", Numbers.exact(sweep.low()),
                "high", Numbers.exact(sweep.high()),
                "marks", sweep.marks().stream().map(Numbers::exact).toList());
    }

    /** In ASCII, because AUTO reads a script in the encoding of the locale. */
    private static String pythonString(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(letter -> {
            boolean plain = letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
            quoted.append(plain ? Character.toString(letter) : String.format(Locale.ROOT, "\\U%08x", letter));
        });
        return quoted + "\"";
    }
}
