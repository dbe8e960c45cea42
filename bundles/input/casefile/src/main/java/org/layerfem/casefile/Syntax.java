package org.layerfem.casefile;

import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layerfem.api.model.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Parses TOML, and explains the slips that are common in case files. */
final class Syntax {
    private static final int MAX_NESTING = 32;

    private Syntax() {}

    /** The document, or an error that begins with what {@code origin} makes of the line number. */
    static TomlTable parse(String text, IntFunction<String> origin) {
        requireShallow(text, origin);
        try {
            return parseOrRepair(text, origin);
        } catch (StackOverflowError e) {
            throw new InputException("", origin.apply(1) + ": a key has far more parts than any key of a case file");
        }
    }

    private static TomlTable parseOrRepair(String text, IntFunction<String> origin) {
        TomlParseResult result = read(text);
        if (!result.hasErrors()) {
            return result;
        }
        String repaired = LookAlikes.replaceInSyntax(text);
        result = read(repaired);
        if (!result.hasErrors()) {
            return result;
        }
        // Where plain and typographic quotes are mixed, the ends of a string can be mistaken.
        TomlParseResult flattened = read(LookAlikes.replaceEverywhere(text));
        if (!flattened.hasErrors()) {
            return flattened;
        }
        TomlParseError error = result.errors().get(0);
        int number = error.position().line();
        throw new InputException(
                "",
                origin.apply(number) + ": "
                        + explain(
                                repaired.lines().skip(number - 1L).findFirst().orElse(""),
                                String.valueOf(error.getMessage())));
    }

    private static TomlParseResult read(String text) {
        return Toml.parse(text.contains("\\") ? TitleBackslashes.doubled(text) : text);
    }

    private static String explain(String line, String message) {
        Matcher assignment = Pattern.compile("\\s*([\\w.-]+)\\s*=([^#]*).*").matcher(line);
        if (!assignment.matches()) {
            return "this is not TOML: " + message + "; write [table] or key = value";
        }
        String key = assignment.group(1);
        String value = assignment.group(2).strip();
        if (message.contains("previously defined")) {
            return key + ": " + message + "; keep one of the two";
        }
        if (value.matches("[-+]?\\d+,\\d[\\d.eE+-]*")) {
            return key + ": " + value + " has a decimal comma; write " + value.replace(',', '.')
                    + ", or put a list in [brackets]";
        }
        if (!value.isEmpty() && !value.contains("\"") && !value.contains("'")) {
            return key + ": " + message + "; put each formula or name in quotes"
                    + (value.startsWith("[") || value.startsWith("{") ? "" : ", as in " + key + " = \"" + value + '"');
        }
        return key + ": " + message + "; check the quotes, commas and brackets";
    }

    /** The parser recurses, and is slow on deep nesting. Brackets in comments and titles are few enough not to matter. */
    static void requireShallow(String text, IntFunction<String> origin) {
        int depth = 0;
        int line = 1;
        boolean comment = false;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            line += c == '\n' ? 1 : 0;
            comment = c == '#' || (comment && c != '\n');
            depth = comment ? depth : Math.max(0, depth + (c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0));
            if (depth > MAX_NESTING) {
                throw new InputException(
                        "",
                        origin.apply(line) + ": brackets are nested more than " + MAX_NESTING
                                + " deep, which is the limit");
            }
        }
    }
}
