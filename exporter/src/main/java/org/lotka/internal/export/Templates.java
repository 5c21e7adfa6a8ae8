package org.lotka.internal.export;

import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Fills in the FreeMarker files of {@code templates/}. Only <code>${…}</code> interpolates. Give real numbers as text
 * in the target's own syntax; strings, integers, booleans, lists, maps and public records can be given as they are.
 */
public final class Templates {
    private static final String ROOT = "/org/lotka/templates";
    private static final Configuration CONFIGURATION = configure();

    private Templates() {}

    /** The text of the template at this path below {@code templates/}, such as {@code auto/constants.ftl}. */
    public static String render(String template, Map<String, ?> data) {
        try {
            StringWriter text = new StringWriter();
            CONFIGURATION.getTemplate(template).process(data, text);
            return text.toString();
        } catch (IOException | TemplateException e) {
            throw new IllegalStateException("The template " + template + " is broken", e);
        }
    }

    /** The bytes of a file below {@code templates/} that is exported as it is. */
    public static byte[] verbatim(String file) {
        try (InputStream stream = Templates.class.getResourceAsStream(ROOT + "/" + file)) {
            return Objects.requireNonNull(stream, file).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Configuration configure() {
        Configuration configuration = new Configuration(Configuration.VERSION_2_3_33);
        configuration.setClassForTemplateLoading(Templates.class, ROOT);
        configuration.setDefaultEncoding("UTF-8");
        configuration.setLocale(Locale.ROOT);
        configuration.setLocalizedLookup(false);
        configuration.setNumberFormat("c");
        configuration.setInterpolationSyntax(Configuration.DOLLAR_INTERPOLATION_SYNTAX);
        configuration.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        configuration.setLogTemplateExceptions(false);
        return configuration;
    }
}
