package org.layerfem.tests;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.layerfem.api.model.Coordinates;

/**
 * A random problem in time as people bring them: steps at the start, late switches, short pulses, steep laws and long
 * times. It is drawn in the variables X, s and v, which run from 0 to about 1, and can be written in any units.
 */
final class RoughProblem {
    /** x = length X, t = time s, u = offset + rise v, and the storage is amount S. */
    record Units(double length, double time, double offset, double rise, double amount) {
        static final Units PLAIN = new Units(1, 1, 0, 1, 1);
    }

    /** What is known of the solution. */
    enum Kind {
        /** Only known amounts enter, so the sum of the storage is known. */
        CLOSED,
        /** There is no source, so v stays between 0 and 1. */
        BOUNDED,
        /** The far side is not reached, so v is a function of X over the root of s. */
        SIMILAR
    }

    final Kind kind;
    final Units units;
    final int digits;
    final boolean isFlat;
    final Coordinates coordinates;
    final double point;
    final List<Double> outputs = new ArrayList<>();

    /** For a closed problem, the mean storage at the end. */
    double stored;

    private final SplittableRandom random;
    private String diffusion = "1";
    private double greatestDiffusion = 1;
    private String storage = "v";
    private String capacity;
    private DoubleUnaryOperator storageOf = v -> v;
    private boolean hasJump;
    private String initial = "0";
    private String source = "0";
    private String value;
    private String inflow;
    private double transfer;
    private boolean isFarSideFixed;

    RoughProblem(int seed) {
        random = new SplittableRandom(seed);
        kind = Kind.values()[random.nextInt(3)];
        isFlat = random.nextInt(30) > 0;
        digits = isFlat ? 2 : 1;
        coordinates = kind == Kind.SIMILAR || !isFlat
                ? Coordinates.CARTESIAN
                : Coordinates.values()[Math.max(0, random.nextInt(-2, 3))];
        drawDiffusion();
        drawStorage();
        boolean isSingularAtZero = diffusion.contains("v^") || storage.contains("v^");
        units = new Units(
                power(-6, 3),
                power(-3, 8),
                isSingularAtZero || random.nextBoolean() ? 0 : 300,
                isSingularAtZero ? power(-9, 22) : power(0, 3),
                power(-4, 7));
        double end = kind == Kind.SIMILAR ? power(-5, -2.5) / greatestDiffusion : power(-2, 4);
        point = kind == Kind.SIMILAR ? round(between(0.1, 0.5) * Math.sqrt(end)) : between(0.05, 0.45);
        outputs.addAll(
                kind == Kind.SIMILAR
                        ? List.of(end / 4, end)
                        : List.of(round(end * power(-4, -1)), round(end * between(0.2, 0.9)), end));
        switch (kind) {
            case CLOSED -> drawClosed(end);
            case BOUNDED -> drawBounded(end);
            case SIMILAR -> value = "1";
        }
    }

    private static double round(double number) {
        return new BigDecimal(number).round(new MathContext(3)).doubleValue();
    }

    private double between(double low, double high) {
        return round(random.nextDouble(low, high));
    }

    private double power(double low, double high) {
        return round(Math.pow(10, random.nextDouble(low, high)));
    }

    private void drawDiffusion() {
        double contrast = power(0.3, 2);
        int law = random.nextInt(kind == Kind.SIMILAR ? 6 : 7);
        diffusion = switch (law) {
            case 0 -> "1 + " + contrast + "*min(v, 1)^2";
            case 1 -> "v^" + between(0.5, 3);
            case 2 ->
                "if(v < " + between(0.2, 0.8) + ", 1, " + (random.nextBoolean() ? contrast : round(1 / contrast)) + ")";
            case 3 -> "1 + " + contrast + "*exp(-((v - " + between(0.2, 0.8) + ")/" + power(-2, -0.7) + ")^2)";
            case 4 -> "exp(" + between(-4, 4) + "*min(v, 1))";
            case 6 -> "if(X < " + between(0.3, 0.7) + ", 1, " + round(1 / contrast) + ")";
            default -> "1";
        };
        greatestDiffusion = law == 1 || law == 5 ? 1 : 101;
    }

    private void drawStorage() {
        double latent = power(-0.5, 1.5);
        double level = between(0.2, 0.8);
        double width = power(-2.5, -1);
        switch (random.nextInt(6)) {
            case 0 -> {
                String z = "tanh((v - " + level + ")/" + width + ")";
                storage = "v + " + latent + "*(1 + " + z + ")/2";
                capacity = random.nextBoolean() ? "1 + " + latent + "*(1 - " + z + "^2)/(2*" + width + ")" : null;
                storageOf = v -> v + latent * (1 + Math.tanh((v - level) / width)) / 2;
            }
            case 1 -> {
                storage = "v + " + latent + "*max(0, min(1, (v - " + level + ")/" + width + "))";
                capacity = "1 + " + latent + "/" + width + "*(" + level + " < v < " + level + " + " + width + ")";
                storageOf = v -> v + latent * Math.max(0, Math.min(1, (v - level) / width));
            }
            case 2 -> {
                storage = "v + " + latent + "*(v > " + level + ")";
                storageOf = v -> v + (v > level ? latent : 0);
                hasJump = true;
            }
            case 3 -> {
                double exponent = between(0.4, 0.9);
                storage = "v + " + latent + "*v^" + exponent;
                storageOf = v -> v + latent * Math.pow(v, exponent);
            }
            default -> capacity = "1";
        }
    }

    /** The share of the body within a radius. */
    private double within(double radius) {
        return Math.pow(
                radius, coordinates == Coordinates.SPHERICAL ? 3 : coordinates == Coordinates.CYLINDRICAL ? 2 : 1);
    }

    /** Where the storage jumps, u does not tell how much of a heated part has melted. So that gets no source. */
    private void drawClosed(double end) {
        double edge = random.nextBoolean() || hasJump ? between(0.2, 0.8) : 0;
        initial = edge > 0 ? "(X < " + edge + ")" + (isFlat ? "" : "*(Y < 0.5)") : "0";
        double filled = within(edge) * (isFlat ? 1 : 0.5);
        double from = round(end * power(-4, -0.4));
        double span = round(Math.max(1e-4 * from, Math.min(end / 4, power(-2.5, 0))));
        double amount = between(0.05, 0.5);
        double reach = between(0.1, 0.6);
        String window = "(" + from + " < s < " + from + " + " + span + ")";
        int drive = hasJump ? 3 : random.nextInt(coordinates == Coordinates.CARTESIAN ? 4 : 2);
        source = switch (drive) {
            case 0 -> amount + "/" + span + "*(X < " + reach + ")*" + window;
            case 1 ->
                amount + "*(X < " + reach + ")*exp(-((s - " + from + " - " + span + "/2)/(" + span
                        + "/14))^2)/(sqrt(pi)*" + span + "/14)";
            case 2 -> amount + "*1.2/(0.1*" + span + ")*(abs(X + 0.1 - 1.2*(s - " + from + ")/" + span + ") < 0.05)";
            default -> "0";
        };
        inflow = drive == 3 && !hasJump ? amount + "/" + span + "*" + window : "0";
        stored = filled * storageOf.applyAsDouble(1)
                + (1 - filled) * storageOf.applyAsDouble(0)
                + (hasJump ? 0 : amount * (drive < 2 ? within(reach) : 1));
    }

    private void drawBounded(double end) {
        initial = random.nextInt(3) == 0 ? "(abs(X - " + between(0.3, 0.7) + ") < " + power(-2, -0.7) + ")" : "0";
        double from = round(end * power(-3, -0.1));
        value = switch (random.nextInt(4)) {
            case 0 -> "(s > " + from + ")";
            case 1 -> "(" + from + " < s < " + from + " + " + round(end * power(-4, -1)) + ")";
            case 2 -> "min(1, s/" + from + ")";
            default -> "1";
        };
        transfer = random.nextInt(3) == 0 ? power(-1, 3) : 0;
        isFarSideFixed = coordinates == Coordinates.CARTESIAN && random.nextBoolean();
    }

    /** The driven side is the right one, as the left may be an axis. */
    String caseFile(Units in) {
        double flow = in.amount * in.length / in.time;
        String driven = inflow != null
                ? "{ flux = \"-" + flow + "*" + inflow + "\" }"
                : transfer > 0
                        ? "{ transfer = " + transfer * flow / in.rise + ", ambient = \"U0 + dU*" + value + "\" }"
                        : "\"U0 + dU*" + value + "\"";
        return String.join(
                "\n",
                "[define]",
                "U0 = " + in.offset,
                "dU = " + in.rise,
                "X = \"x/" + in.length + "\"",
                "Y = \"y/" + in.length + "\"",
                "s = \"t/" + in.time + "\"",
                "v = \"(u - U0)/dU\"",
                "[problem]",
                "coordinates = \"" + coordinates + "\"",
                "domain = " + (isFlat ? "[0, " + in.length + "]" : "[[0, " + in.length + "], [0, " + in.length + "]]"),
                "diffusion = \"" + flow * in.length / in.rise + "*(" + diffusion + ")\"",
                capacity != null
                        ? "capacity = \"" + in.amount / in.rise + "*(" + capacity + ")\""
                        : "storage = \"" + in.amount + "*(" + storage + ")\"",
                "source = \"" + (source.equals("0") ? "0" : in.amount / in.time + "*" + source) + "\"",
                "initial = \"U0 + dU*" + initial + "\"",
                "[boundary]",
                "left = " + (isFarSideFixed ? "\"U0\"" : "{ flux = 0 }"),
                "right = " + driven,
                isFlat ? "" : "bottom = { flux = 0 }\ntop = { flux = 0 }",
                "[time]",
                "end = " + outputs.get(outputs.size() - 1) * in.time,
                "outputs = " + outputs.stream().map(s -> s * in.time).toList(),
                "[integrals]",
                "stored = \"" + (hasJump && kind != Kind.SIMILAR ? "v" : storage) + "\"",
                "");
    }

    /** Whether the integral is that of the storage. */
    boolean integratesStorage() {
        return !hasJump || kind == Kind.SIMILAR;
    }
}
