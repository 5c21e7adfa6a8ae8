package org.lotka.internal.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lotka.error.InputException;
import org.lotka.internal.text.Numbers;

/** The small JSON files of an export folder, as a tree of objects, lists, strings, numbers and booleans. */
final class JsonObject {
    private static final JsonFactory FACTORY = new JsonFactory();
    private static final String REMEDY = " Export the model and run the driver again.";

    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final String place;

    JsonObject() {
        this("");
    }

    private JsonObject(String place) {
        this.place = place;
    }

    /** Reads a file whose {@code format} is at most this one. */
    static JsonObject read(Path file, int newestFormat) {
        try (JsonParser parser = FACTORY.createParser(Files.newInputStream(file))) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new InputException(file + ":1: this is not a JSON object." + REMEDY);
            }
            JsonObject root = (JsonObject) value(parser, file);
            if (root.integer("format") > newestFormat) {
                throw new InputException(file + ": format " + root.integer("format")
                        + " is from a newer Lotka. Read it with that version.");
            }
            return root;
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new InputException(file + line + ": the JSON is damaged or cut short." + REMEDY, e);
        } catch (IOException e) {
            throw new InputException(file + ": the file cannot be read." + REMEDY, e);
        }
    }

    JsonObject put(String key, Object value) {
        fields.put(key, value);
        return this;
    }

    <T> T get(String key, Class<T> type) {
        Object value = fields.get(key);
        if (value == null) {
            throw new InputException(place + ": \"" + key + "\" is missing." + REMEDY);
        }
        return cast(key, value, type);
    }

    String string(String key) {
        return get(key, String.class);
    }

    double number(String key) {
        return get(key, Number.class).doubleValue();
    }

    int integer(String key) {
        return get(key, Number.class).intValue();
    }

    <T> List<T> list(String key, Class<T> type) {
        List<?> items = get(key, List.class);
        return items.stream().map(item -> cast(key, item, type)).toList();
    }

    String toJson() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
            Separators separators = Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator("");
            json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter));
            write(this, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private <T> T cast(String key, Object value, Class<T> type) {
        if (!type.isInstance(value)) {
            throw new InputException(place + ": \"" + key + "\" holds the wrong kind of value." + REMEDY);
        }
        return type.cast(value);
    }

    private static Object value(JsonParser parser, Path file) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            JsonObject object =
                    new JsonObject(file + ":" + parser.currentLocation().getLineNr());
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                object.put(key, value(parser, file));
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser, file));
            }
            return items;
        }
        if (token.isBoolean()) {
            return parser.getBooleanValue();
        }
        return token.isNumeric() ? parser.getNumberValue() : parser.getText();
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof JsonObject object) {
            json.writeStartObject();
            for (Map.Entry<String, Object> field : object.fields.entrySet()) {
                json.writeFieldName(field.getKey());
                write(field.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Number number) {
            json.writeNumber(Numbers.exact(number.doubleValue()));
        } else {
            json.writeString(value.toString());
        }
    }
}
