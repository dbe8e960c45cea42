package org.layerfem.pipeline.study;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.layerfem.api.Outcome;
import org.layerfem.api.Run;
import org.layerfem.api.model.InputException;

/** A file of finished solves that is only ever appended to, one checksummed line each. docs/sweeps.md has the format. */
final class Journal implements AutoCloseable {
    private static final String MAGIC = "layerfem-journal ";
    private static final String HEADER = MAGIC + "1\n";
    private static final int FIELDS = 7;

    private final Path file;
    private final Consumer<String> warn;
    private final Map<String, String[]> entries = new HashMap<>();
    private final FileOutputStream out;

    /** Opens or creates the file. */
    Journal(Path file, Consumer<String> warn) {
        this.file = file;
        this.warn = warn;
        try {
            String text = Files.exists(file) ? read(file) : "";
            text.lines().skip(1).forEach(this::take);
            out = new FileOutputStream(file.toFile(), true);
            // A kill may have cut the header or the last line short.
            write(HEADER.startsWith(text) ? HEADER.substring(text.length()) : text.endsWith("\n") ? "" : "\n");
        } catch (IOException e) {
            throw new InputException("", "cannot use the journal " + file + ": " + e.getMessage());
        }
    }

    private static String read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(HEADER.length()), StandardCharsets.ISO_8859_1);
            if (!HEADER.startsWith(start.replace('\r', '\n'))) {
                throw new InputException(
                        "",
                        file
                                + (start.startsWith(MAGIC)
                                        ? " is a journal of a newer format than this layerfem reads; upgrade, or name another file"
                                        : " is not a layerfem journal, and is left as it is; name another file"));
            }
            return start + new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    /** A line whose checksum fails is passed over, so its solve is done again. */
    private void take(String line) {
        String[] fields = line.split("\t", -1);
        if (fields.length == FIELDS && fields[FIELDS - 1].equals(checksum(line.substring(0, line.lastIndexOf('\t'))))) {
            entries.put(fields[0], fields);
        }
    }

    Optional<Outcome> find(String fingerprint, Run run) {
        return Optional.ofNullable(entries.get(fingerprint)).map(fields -> {
            Map<String, Double> settings = new HashMap<>();
            items(fields[4])
                    .forEach(item -> settings.put(
                            item.substring(0, item.lastIndexOf('=')),
                            Double.valueOf(item.substring(item.lastIndexOf('=') + 1))));
            return Outcome.finished(
                    run,
                    Long.parseLong(fields[2]),
                    items(fields[3]).map(Double::valueOf).toList(),
                    settings,
                    items(fields[5]).toList());
        });
    }

    /** A full disk costs the journal, not the study. */
    void append(String fingerprint, Outcome outcome) {
        String line = String.join(
                "\t",
                fingerprint,
                outcome.run().toString().replaceAll("[^ -~]", "?"),
                Long.toString(outcome.unknowns()),
                list(outcome.errors().stream().map(Object::toString)),
                list(outcome.settings().entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue())),
                list(outcome.warnings().stream()));
        try {
            write(line + "\t" + checksum(line) + "\n");
        } catch (IOException e) {
            warn.accept("cannot append to the journal " + file + ": " + e.getMessage()
                    + "; the study goes on, but a rerun will repeat these solves");
        }
    }

    private void write(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.US_ASCII));
        out.getFD().sync();
    }

    private static String list(Stream<String> items) {
        return items.map(item -> URLEncoder.encode(item, StandardCharsets.UTF_8).replace("%3D", "="))
                .collect(Collectors.joining(","));
    }

    private static Stream<String> items(String field) {
        return field.isEmpty()
                ? Stream.empty()
                : Stream.of(field.split(",", -1)).map(item -> URLDecoder.decode(item, StandardCharsets.UTF_8));
    }

    private static String checksum(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.ISO_8859_1));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            warn.accept("cannot close the journal " + file + ": " + e.getMessage());
        }
    }
}
