package org.layerfem.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A formula as a list of steps, each after its arguments, with equal parts merged. The last step is the result. */
final class Program {
    /** One operation. Its arguments are the numbers of earlier steps. */
    static final class Step {
        final Node node;
        final int[] arguments;

        /** The last step that reads this one. */
        int lastUse;

        /** Whether a step in both x and y reads this one, or it is the result. */
        boolean feedsGrid;

        /** Whether a sum or difference further on could cancel the leading digits of this step. */
        boolean mayCancel;

        private volatile @Nullable Values constant;

        Step(Node node, int[] arguments) {
            this.node = node;
            this.arguments = arguments;
        }

        /** Its number at so many points. The last answer is kept, as a long line is evaluated in many equal runs. */
        Values constant(int count) {
            Values values = constant;
            if (values == null || values.base.length != count) {
                values = Values.constant(node.number, count);
                constant = values;
            }
            return values;
        }
    }

    static final int ON_BOTH = Node.ON_X | Node.ON_Y;

    final List<Step> steps = new ArrayList<>();

    Program(Node root) {
        IdentityHashMap<Node, Integer> numbers = new IdentityHashMap<>();
        Map<List<Object>, Integer> known = new HashMap<>();
        for (Node node : root.inOrder()) {
            List<Object> signature = new ArrayList<>(node.signature());
            int[] arguments = new int[node.arguments.size()];
            for (int k = 0; k < arguments.length; k++) {
                arguments[k] = Objects.requireNonNull(numbers.get(node.arguments.get(k)));
                signature.add(arguments[k]);
            }
            Integer earlier = known.putIfAbsent(signature, steps.size());
            numbers.put(node, earlier != null ? earlier : steps.size());
            if (earlier == null) {
                steps.add(new Step(node, arguments));
            }
        }
        steps.get(steps.size() - 1).feedsGrid = true;
        for (int k = steps.size() - 1; k >= 0; k--) {
            Step step = steps.get(k);
            Operation operation = step.node.operation;
            for (int argument : step.arguments) {
                Step read = steps.get(argument);
                read.lastUse = Math.max(read.lastUse, k);
                read.feedsGrid |= step.node.dependence == ON_BOTH;
                read.mayCancel |= operation == Operation.ADD
                        || operation == Operation.SUBTRACT
                        || operation == Operation.LOG
                        || (step.mayCancel && Values.keepsIncrements(operation));
            }
        }
    }
}
