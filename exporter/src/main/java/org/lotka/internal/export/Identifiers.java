package org.lotka.internal.export;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Turns users' names into ASCII identifiers that every target accepts, changing as little as possible. */
public final class Identifiers {
    private static final List<String> GREEK = List.of(
            "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu",
            "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega");

    private Identifiers() {}

    /** A letter, then letters, digits and underscores: γ₁ becomes gamma1, and größe becomes grosse. */
    public static String ascii(String name) {
        StringBuilder text = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKD).codePoints().forEach(letter -> text.append(spell(letter)));
        return text.isEmpty() || !Character.isLetter(text.charAt(0)) ? "x" + text : text.toString();
    }

    /**
     * An identifier of at most this length for each name. They differ from each other and from the reserved words
     * even where case is ignored. Names that are legal as they stand have the first choice; others get _2, _3, ….
     */
    public static List<String> distinct(List<String> names, int longest, Collection<String> reserved) {
        Set<String> taken = new HashSet<>();
        reserved.forEach(word -> claim(word, taken));
        List<String> identifiers = new ArrayList<>();
        for (String name : names) {
            boolean legal = name.length() <= longest && ascii(name).equals(name);
            identifiers.add(legal && claim(name, taken) ? name : "");
        }
        for (int i = 0; i < names.size(); i++) {
            if (identifiers.get(i).isEmpty()) {
                identifiers.set(i, firstFree(ascii(names.get(i)), longest, taken));
            }
        }
        return List.copyOf(identifiers);
    }

    private static String firstFree(String stem, int longest, Set<String> taken) {
        for (int number = 1; ; number++) {
            String suffix = number == 1 ? "" : "_" + number;
            String candidate = stem.substring(0, Math.min(stem.length(), longest - suffix.length())) + suffix;
            if (claim(candidate, taken)) {
                return candidate;
            }
        }
    }

    private static boolean claim(String identifier, Set<String> taken) {
        return taken.add(identifier.toLowerCase(Locale.ROOT));
    }

    private static String spell(int letter) {
        if (letter < 128) {
            return Character.isLetterOrDigit(letter) ? Character.toString(letter) : "_";
        }
        if (letter >= 'α' && letter <= 'ω') {
            return GREEK.get(letter - 'α');
        }
        if (letter >= 'Α' && letter <= 'Ω') {
            String word = GREEK.get(letter - 'Α');
            return Character.toUpperCase(word.charAt(0)) + word.substring(1);
        }
        if (letter == 'ß') {
            return "ss";
        }
        if (Character.getType(letter) == Character.NON_SPACING_MARK) {
            return "";
        }
        return Character.isLetterOrDigit(letter) ? "u" + Integer.toHexString(letter) : "_";
    }
}
