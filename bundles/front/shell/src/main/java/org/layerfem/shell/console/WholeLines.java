package org.layerfem.shell.console;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** A stream that hands on only whole lines, so that those of a job do not land inside the prompt or each other. */
final class WholeLines extends OutputStream {
    private final Consumer<String> screen;
    private final ByteArrayOutputStream begun = new ByteArrayOutputStream();

    WholeLines(Consumer<String> screen) {
        this.screen = screen;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int start, int length) {
        int end = start + length;
        while (end > start && bytes[end - 1] != '\n') {
            end--;
        }
        if (end > start) {
            begun.write(bytes, start, end - start);
            screen.accept(begun.toString(StandardCharsets.UTF_8));
            begun.reset();
        }
        begun.write(bytes, end, start + length - end);
    }

    @Override
    public synchronized void close() {
        if (begun.size() > 0) {
            write('\n');
        }
    }
}
