package org.lotka.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lotka.internal.formula.Operator;
import org.lotka.internal.term.Head;
import org.lotka.internal.term.Location;
import org.lotka.internal.term.Term;
import org.lotka.internal.term.Terms;

/** The constants and functions that every model has, unless it uses their names for something else. */
final class Builtins {
    private static final List<String> ELEMENTARY =
            List.of("exp", "log", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan");

    private Builtins() {}

    static List<String> functions() {
        List<String> names = new ArrayList<>(ELEMENTARY);
        names.addAll(List.of("abs", "min", "max", "if", "integral"));
        return names;
    }

    static @Nullable Term constant(String name) {
        return switch (name) {
            case "pi", "π" -> Terms.number(Math.PI);
            case "inf" -> Terms.INFINITY;
            default -> null;
        };
    }

    /** An elementary function, {@code abs}, {@code min} or {@code max}. */
    static Term apply(String name, List<Term> arguments, Location location) {
        Term result = arguments.get(0);
        if (name.equals("min") || name.equals("max")) {
            if (arguments.size() < 2) {
                throw location.error(name + " takes two or more arguments: " + name + "(x, y).");
            }
            for (Term other : arguments.subList(1, arguments.size())) {
                result = name.equals("min")
                        ? ifLess(other, result, other, result, location)
                        : ifLess(result, other, other, result, location);
            }
            return result;
        }
        requireCount(name, arguments.size(), 1, name + "(x)", location);
        return name.equals("abs")
                ? ifLess(result, Terms.ZERO, Terms.apply(Operator.NEGATE, result), result, location)
                : Terms.apply(Operator.valueOf(name.toUpperCase(Locale.ROOT)), result);
    }

    static void requireCount(String name, int given, int wanted, String usage, Location location) {
        if (given != wanted) {
            throw location.error("'" + name + "' takes " + wanted + (wanted == 1 ? " argument" : " arguments")
                    + ", not " + given + ". Write " + usage + (given > wanted ? ", and decimals with a point." : "."));
        }
    }

    private static Term ifLess(Term left, Term right, Term then, Term otherwise, Location location) {
        return Term.of(new Head.Choice(true, location), Terms.apply(Operator.LESS, left, right), then, otherwise);
    }
}
