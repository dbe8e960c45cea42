package org.layerfem.shell.console;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.Token;

/** Where Gogo's statements end. */
final class Statements {
    /** Statements that run together. */
    record Part(String text, boolean background) {}

    private Statements() {}

    /** Sets apart each statement that ends in {@code &}. Text that Gogo cannot read stays whole. */
    static List<Part> split(String text) {
        List<Parser.Executable> tokens;
        try {
            tokens = new Parser(text).program().tokens();
        } catch (RuntimeException e) {
            return List.of(new Part(text, false));
        }
        List<Part> parts = new ArrayList<>();
        int taken = 0;
        int statement = 0;
        for (Token token : tokens) {
            if (token instanceof Parser.Operator && List.of(";", "\n", "&").contains(token.toString())) {
                if (Token.eq("&", token)) {
                    parts.add(new Part(text.substring(taken, statement), false));
                    parts.add(new Part(text.substring(statement, token.start()).strip(), true));
                    taken = token.start() + 1;
                }
                statement = token.start() + 1;
            }
        }
        parts.add(new Part(text.substring(taken), false));
        return parts.stream().filter(part -> !part.text.isBlank()).toList();
    }

    /** The bracket or quote that is still open, so that the statement goes on in the next line. */
    static Optional<String> missing(String text) {
        try {
            new Parser(text).program();
            return Optional.empty();
        } catch (EOFError e) {
            return Optional.of(String.valueOf(e.missing()));
        } catch (RuntimeException e) {
            // No further line could mend it. Running it shows the error.
            return Optional.empty();
        }
    }
}
