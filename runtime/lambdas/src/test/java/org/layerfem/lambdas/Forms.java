package org.layerfem.lambdas;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Each form of lambda that javac writes, and what it gives. */
public final class Forms extends ArrayList<Object> implements Supplier<List<Object>> {
    private static final long serialVersionUID = 1;

    private interface Scaled {
        double factor();

        default DoubleSupplier twice() {
            return () -> 2 * factor();
        }

        static Scaled by(double factor) {
            return () -> factor;
        }
    }

    private record Secret(long value) {
        private Supplier<String> shown() {
            return () -> "secret " + value;
        }
    }

    @Override
    public List<Object> get() {
        captures(3, 1L << 40, 0.5, "text");
        references();
        conversions();
        failures();
        add(plain() == plain());
        add(((Supplier<String> & Serializable) () -> "serializable").get());
        return new ArrayList<>(this);
    }

    private static Runnable plain() {
        return () -> {};
    }

    private void captures(int small, long large, double real, String text) {
        BiFunction<Integer, String, Supplier<String>> nested =
                (k, end) -> () -> text + small + large + real + size() + k + end;
        add(nested.apply(7, "!").get());
        add(Scaled.by(4).twice().getAsDouble());
        add(new Secret(5).shown().get());
    }

    private void references() {
        Function<Long, Secret> constructor = Secret::new;
        Function<Secret, Supplier<String>> privateInNest = Secret::shown;
        Supplier<String> bound = " b "::strip;
        ToIntFunction<String> ofInterface = CharSequence::length;
        IntFunction<double[]> array = double[]::new;
        Function<double[], double[]> copy = double[]::clone;
        BiFunction<String, String, List<String>> variadic = Arrays::asList;
        Supplier<Integer> inherited = super::size;
        BiConsumer<Integer, Integer> protectedElsewhere = this::removeRange;
        LongConsumer dropsResult = this::add;
        LongConsumer dropsWideResult = Math::abs;
        dropsResult.accept(6);
        dropsResult.accept(7);
        protectedElsewhere.accept(size() - 1, size());
        dropsWideResult.accept(6);
        add(privateInNest.apply(constructor.apply(8L)).get());
        add(bound.get() + ofInterface.applyAsInt("four") + copy.apply(array.apply(2)).length);
        add(variadic.apply("a", "b") + " " + inherited.get());
    }

    private void conversions() {
        IntToDoubleFunction widensArgument = Math::sqrt;
        ToLongFunction<String> widensResult = String::length;
        Function<Integer, Double> unboxesAndWidens = Math::sqrt;
        Function<Character, String> widensCharacter = Long::toHexString;
        Function<String, Number> boxesResult = String::length;
        IntFunction<String> boxesArgument = Objects::toString;
        ToDoubleFunction<List<Integer>> unboxesErased = Forms::first;
        Predicate<List<Boolean>> unboxesTruth = Forms::first;
        Function<List<String>, String> castsResult = Forms::first;
        add(widensArgument.applyAsDouble(2));
        add(widensResult.applyAsLong("abc"));
        add(unboxesAndWidens.apply(9));
        add(widensCharacter.apply('a'));
        add(boxesResult.apply("ab"));
        add(boxesArgument.apply(3));
        add(unboxesErased.applyAsDouble(List.of(4)));
        add(unboxesTruth.test(List.of(true)));
        add(castsResult.apply(List.of("cast")));
    }

    private static <T> T first(List<T> list) {
        return list.get(0);
    }

    @SuppressWarnings("unchecked")
    private void failures() {
        Consumer<String> typed = this::add;
        Function<Double, Double> unboxing = Math::sqrt;
        addFailure(() -> ((Consumer<Object>) (Consumer<?>) typed).accept(1));
        addFailure(() -> unboxing.apply(null));
    }

    private void addFailure(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            add(e.getClass());
        }
    }
}
