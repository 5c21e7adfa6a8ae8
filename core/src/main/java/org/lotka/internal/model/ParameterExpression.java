package org.lotka.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lotka.internal.term.Arithmetic;
import org.lotka.internal.term.Head;
import org.lotka.internal.term.Location;
import org.lotka.internal.term.Term;

/** An expression in a model's parameters, as {@code --map} takes it. */
public record ParameterExpression(Term term) {
    public static ParameterExpression parse(String text, Model model) {
        Location location = new Location("--map");
        Map<String, Symbol> symbols = new LinkedHashMap<>();
        List<String> names = model.parameterNames();
        for (int i = 0; i < names.size(); i++) {
            symbols.put(names.get(i), new Symbol.Primitive(new Head.Parameter(i, names.get(i)), location));
        }
        return new ParameterExpression(new Resolver(symbols).resolve(Parser.parse(text, location), Map.of(), location));
    }

    public double at(double[] parameters) {
        return Arithmetic.of(term, parameters);
    }
}
