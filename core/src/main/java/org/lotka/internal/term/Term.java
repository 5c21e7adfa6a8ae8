package org.lotka.internal.term;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lotka.internal.formula.Operator;

/**
 * A node of a resolved expression. Equal terms are one object, so definitions that use each other make a graph and not
 * a tree that doubles at every level. Whatever walks a term must remember the nodes that it has seen.
 */
public final class Term {
    private static final Map<Key, WeakReference<Term>> KNOWN = new WeakHashMap<>();

    private record Key(Head head, List<Term> operands) {}

    private final Key key;
    private final Set<Head.Bound> free = new LinkedHashSet<>();
    private final BitSet parameters = new BitSet();
    private final boolean readsState;
    private final int depth;

    private Term(Key key) {
        this.key = key;
        boolean state = key.head instanceof Head.OfState;
        int deepest = 0;
        for (Term operand : key.operands) {
            free.addAll(operand.free);
            parameters.or(operand.parameters);
            state |= operand.readsState;
            deepest = Math.max(deepest, operand.depth);
        }
        readsState = state;
        depth = deepest + 1;
        if (key.head instanceof Head.Bound bound) {
            free.add(bound);
        } else if (key.head instanceof Head.Integral integral) {
            free.remove(integral.variable());
        } else if (key.head instanceof Head.Parameter parameter) {
            parameters.set(parameter.index());
        } else if (key.head instanceof Head.KernelValue value) {
            value.kernel().u().forEach(entry -> parameters.or(entry.parameters));
            value.kernel().v().forEach(entry -> parameters.or(entry.parameters));
            value.kernel().sigma().forEach(row -> row.forEach(entry -> parameters.or(entry.parameters)));
        }
    }

    public static Term of(Head head, Term... operands) {
        Key key = new Key(head, List.of(operands));
        synchronized (KNOWN) {
            WeakReference<Term> known = KNOWN.get(key);
            Term term = known == null ? null : known.get();
            if (term == null) {
                term = new Term(key);
                KNOWN.remove(key);
                KNOWN.put(key, new WeakReference<>(term));
            }
            return term;
        }
    }

    public Head head() {
        return key.head;
    }

    public List<Term> operands() {
        return key.operands;
    }

    public Term operand(int index) {
        return key.operands.get(index);
    }

    /** The bound variables that no integral inside this term binds. */
    public Set<Head.Bound> freeVariables() {
        return free;
    }

    public boolean uses(Head.Bound variable) {
        return free.contains(variable);
    }

    public BitSet parameters() {
        return (BitSet) parameters.clone();
    }

    public boolean readsState() {
        return readsState;
    }

    public int depth() {
        return depth;
    }

    public @Nullable Operator operator() {
        return key.head instanceof Head.Operation operation ? operation.operator() : null;
    }

    public boolean is(double number) {
        return key.head instanceof Head.Literal literal && literal.value() == number;
    }

    /** This term and those inside it, each once, without going into a term that {@code enter} rejects. */
    public List<Term> parts(Predicate<Term> enter) {
        List<Term> found = new ArrayList<>();
        Set<Term> seen = new HashSet<>();
        Deque<Term> open = new ArrayDeque<>(List.of(this));
        while (!open.isEmpty()) {
            Term term = open.pop();
            if (seen.add(term) && enter.test(term)) {
                found.add(term);
                open.addAll(term.operands());
            }
        }
        return found;
    }

    /** The term in the model's language. Only terms in the parameters are sure to read back. */
    @Override
    public String toString() {
        return TermText.of(this);
    }
}
