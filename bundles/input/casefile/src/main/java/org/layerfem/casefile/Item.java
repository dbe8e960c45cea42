package org.layerfem.casefile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.layerfem.api.model.InputException;

/** One table in a list of tables. Its complaints are blamed on the list's key. */
record Item(String key, Map<String, Object> fields) {
    /** The item as a table with no other than the known fields. */
    static Item of(String key, Object item, String example, String... known) {
        if (!(item instanceof Item table)) {
            throw new InputException(key, "expected a list of tables such as " + example + ", but found " + item);
        }
        for (String name : table.fields.keySet()) {
            if (!List.of(known).contains(name)) {
                throw InputException.unknown(key, "key", name, List.of(known));
            }
        }
        return table;
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(fields.get(name)).map(value -> Entries.text(key, value));
    }

    @Override
    public String toString() {
        return fields.toString();
    }
}
