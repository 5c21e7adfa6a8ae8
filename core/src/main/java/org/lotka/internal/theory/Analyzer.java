package org.lotka.internal.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lotka.internal.linear.Vectors;
import org.lotka.internal.model.Model;
import org.lotka.internal.text.Numbers;
import org.lotka.internal.text.Progress;
import org.lotka.internal.theory.SteadyState.Stability;

/** The linear theory of a model and its equilibria, on meshes of its own choosing: the file's mesh plays no part. */
public final class Analyzer {
    private static final int FIRST_DEGREE = 12;
    private static final int FIRST_STATES = 300;

    private final MeshedModel first;
    private final Progress progress;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Analyzer(Model model, Progress progress) {
        this.progress = progress;
        warnings.addAll(model.warnings());
        first = MeshLadder.first(model, FIRST_DEGREE, FIRST_STATES);
    }

    public static Analysis run(Model model, Progress progress) {
        return new Analyzer(model, progress).run();
    }

    private Analysis run() {
        FreeState free = freeState();
        Growth growth = null;
        List<SteadyState> equilibria = new ArrayList<>();
        if (free != null) {
            FreeState resolved = free;
            if (Vectors.isFinite(first.jacobian(free.state()).data)) {
                GrowthTheory theory = new GrowthTheory(free, notes, warnings, progress);
                growth = theory.collect();
                resolved = theory.resolvedFreeState();
            } else {
                notes.add("R0 and r are not defined: the model has no derivative at the population-free state.");
            }
            FreeState start = resolved.model().dimension() <= EquilibriumLadder.STATES_FOR_SPLITTING ? resolved : free;
            EquilibriumLadder.climb(start.model(), start.state(), progress).ifPresent(equilibria::add);
        }
        progress.report("Looking for equilibria");
        for (double[] state : EquilibriumSearch.run(first, free)) {
            EquilibriumLadder.climb(first, state, progress)
                    .filter(found -> equilibria.stream().noneMatch(known -> coincide(found, known)))
                    .ifPresent(equilibria::add);
        }
        equilibria.sort(byValues());
        if (equilibria.isEmpty()) {
            warnings.add("No equilibrium was found. If the model has one, give a closer guess in `start`.");
        }
        equilibria.forEach(this::comment);
        return new Analysis(
                first.system().model(), growth, List.copyOf(equilibria), List.copyOf(notes), List.copyOf(warnings));
    }

    private @Nullable FreeState freeState() {
        String lacking = "R0, r and the stable distribution are not defined: ";
        if (Absence.structuredBlocks(first).isEmpty()) {
            notes.add(lacking + "the model has no renewal equation and no population, so nothing marks the births.");
            return null;
        }
        List<Integer> absent = Absence.of(first);
        FreeState free = absent.isEmpty() ? null : FreeState.find(first, absent).orElse(null);
        if (free == null) {
            notes.add(lacking
                    + (absent.isEmpty()
                            ? "the model has no population-free state, since there are births without a population."
                            : "no equilibrium of the other variables was found without the population."));
        } else if (free.environment() == FreeState.Environment.NEUTRAL) {
            notes.add("The population-free state is not unique; R0 and r belong to the one that `start` gives.");
        } else if (free.environment() == FreeState.Environment.UNSTABLE) {
            warnings.add("R0 and r belong to a population-free equilibrium that is unstable even without the"
                    + " population, so they need not tell whether it can invade.");
        }
        return free;
    }

    private void comment(SteadyState equilibrium) {
        List<String> names = first.field().variableNames();
        String where = IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + " = "
                        + Numbers.brief(equilibrium.values().get(i).rounded()))
                .collect(Collectors.joining(", "));
        if (equilibrium.stability() == Stability.UNDECIDED) {
            warnings.add("The stability of the equilibrium " + where + " is undecided: its rightmost roots do not"
                    + " settle on meshes of up to " + equilibrium.states()
                    + " states, or the model has no derivative there.");
        } else if (equilibrium.roots().isEmpty()) {
            notes.add("No characteristic root persists at " + where + "; small disturbances vanish with the past.");
        }
    }

    /** Two equilibria of a coarse mesh may become one on a finer mesh. */
    private static boolean coincide(SteadyState a, SteadyState b) {
        return IntStream.range(0, a.values().size()).allMatch(i -> {
            Measured u = a.values().get(i);
            Measured v = b.values().get(i);
            return Math.abs(u.value() - v.value()) <= u.error() + v.error();
        });
    }

    private Comparator<SteadyState> byValues() {
        Comparator<SteadyState> order = (a, b) -> 0;
        for (int i = 0; i < first.field().variableNames().size(); i++) {
            int variable = i;
            order = order.thenComparingDouble(
                    state -> state.values().get(variable).rounded());
        }
        return order;
    }
}
