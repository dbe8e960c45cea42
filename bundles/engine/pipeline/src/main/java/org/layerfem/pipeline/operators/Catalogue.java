package org.layerfem.pipeline.operators;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.model.InputException;
import org.layerfem.api.operator.Operator;
import org.layerfem.api.operator.OperatorKind;

/** The operators that were installed at one moment. */
public final class Catalogue {
    private final Map<OperatorKind, Map<String, Provider<Operator>>> providers = new EnumMap<>(OperatorKind.class);
    private final List<String> faults = new ArrayList<>();

    /** Of two operators with one name, the earlier in the list wins. */
    public Catalogue(List<Registration> registrations) {
        IdentityHashMap<OperatorInfo, Integer> rankings = new IdentityHashMap<>();
        for (Registration registration : registrations) {
            registration.fault().ifPresent(faults::add);
            for (Provider<Operator> provider : registration.providers()) {
                OperatorInfo info = provider.info();
                Provider<Operator> winner = providers
                        .computeIfAbsent(info.kind(), kind -> new TreeMap<>())
                        .putIfAbsent(info.name(), provider);
                if (winner == null) {
                    rankings.put(info, registration.ranking());
                } else if (Objects.equals(rankings.get(winner.info()), registration.ranking())) {
                    faults.add("the " + info.kind() + " '" + info.name() + "' of bundle " + info.bundle() + " "
                            + info.version() + " is hidden by that of "
                            + winner.info().bundle() + " " + winner.info().version()
                            + "; give it another name, or a higher service.ranking");
                }
            }
        }
    }

    public List<OperatorInfo> all() {
        return providers.values().stream()
                .flatMap(byName -> byName.values().stream())
                .map(Provider::info)
                .toList();
    }

    /** Why some operators are missing. */
    public List<String> faults() {
        return faults;
    }

    Set<String> names(OperatorKind kind) {
        return providers.getOrDefault(kind, Map.of()).keySet();
    }

    /** The operator, or an error that blames the given key. */
    Provider<Operator> find(OperatorKind kind, String name, String key) {
        Provider<Operator> provider = providers.getOrDefault(kind, Map.of()).get(name);
        if (provider == null) {
            throw InputException.unknown(key, kind.toString(), name, names(kind));
        }
        return provider;
    }
}
