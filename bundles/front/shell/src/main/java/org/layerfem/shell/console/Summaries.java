package org.layerfem.shell.console;

import java.util.List;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.layerfem.api.Discretisation;
import org.layerfem.api.FitResult;
import org.layerfem.api.OperatorInfo;
import org.layerfem.api.Solution;
import org.layerfem.api.StudyResult;
import org.osgi.service.component.annotations.Component;

/** Keeps Gogo from dumping a whole result by reflection, after the command has printed it. */
@Component
public final class Summaries implements Converter {
    @Override
    public @Nullable Object convert(Class<?> wanted, Object value) {
        return null;
    }

    @Override
    public @Nullable CharSequence format(Object value, int level, Converter next) {
        if (value instanceof List<?> list
                && !list.isEmpty()
                && (list.get(0) instanceof OperatorInfo
                        || list.get(0) instanceof Solution
                        || list.get(0) instanceof FitResult
                        || list.get(0) instanceof Discretisation)) {
            return list.size() + " in all";
        }
        return (value instanceof StudyResult || value instanceof Solution || value instanceof FitResult)
                ? value.toString()
                : null;
    }
}
