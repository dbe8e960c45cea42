package org.layerfem.shell.arguments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.layerfem.api.model.InputException;
import org.layerfem.casefile.CaseFile;

/** The cases that {@code --each} asks for. */
public final class Sweep {
    private static final int MOST_CASES = 1000;

    private Sweep() {}

    /** Each combination of values with its case, the last key running fastest. The reader is called once, as it may read a stream. */
    public static Map<Map<String, String>, CaseFile> cases(
            List<String> sweeps, List<String> overrides, Function<List<String>, CaseFile> reader) {
        Map<Map<String, String>, CaseFile> cases = new LinkedHashMap<>();
        for (Map<String, String> keys : combinations(sweeps)) {
            List<String> settings = new ArrayList<>(overrides);
            keys.forEach((key, value) -> settings.add(key + "=" + value));
            cases.put(
                    keys,
                    cases.values().stream()
                            .findFirst()
                            .map(first -> first.with(settings))
                            .orElseGet(() -> reader.apply(settings)));
        }
        return cases;
    }

    private static List<Map<String, String>> combinations(List<String> sweeps) {
        List<Map<String, String>> all = List.of(Map.of());
        for (String sweep : sweeps) {
            String[] halves = sweep.split("=", 2);
            List<String> values = halves.length == 2 ? split(halves[1]) : List.of("");
            String key = halves[0].strip();
            if (key.isEmpty() || values.contains("") || all.get(0).containsKey(key)) {
                throw new InputException(
                        "--each " + sweep, "expected KEY=V1,V2 with each key once, as in --each problem.eps=1e-2,1e-4");
            }
            if ((long) all.size() * values.size() > MOST_CASES) {
                throw new InputException(
                        "--each", "that makes more than " + MOST_CASES + " solves, which is the limit");
            }
            all = all.stream()
                    .flatMap(before -> values.stream().map(value -> {
                        Map<String, String> keys = new LinkedHashMap<>(before);
                        keys.put(key, value);
                        return keys;
                    }))
                    .toList();
        }
        return all;
    }

    /** At the commas that are in no bracket. */
    private static List<String> split(String text) {
        List<String> values = new ArrayList<>();
        for (int k = 0, start = 0, depth = 0; k <= text.length(); k++) {
            char c = k < text.length() ? text.charAt(k) : ',';
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            if (k == text.length() || (c == ',' && depth == 0)) {
                values.add(text.substring(start, k).strip());
                start = k + 1;
            }
        }
        return values;
    }
}
