package org.layerfem.notation;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.layerfem.api.model.InputException;

/** A file of finished solves that is only ever appended to, one checksummed line each. docs/sweeps.md has the format. */
public final class JournalFile implements AutoCloseable {
    private static final String MAGIC = "layerfem-journal ";
    private static final String HEADER = MAGIC + "1\n";

    private final Path file;
    private final Consumer<String> warn;
    private final Map<String, List<String>> entries = new HashMap<>();
    private final FileOutputStream out;

    /** Opens or creates the file. */
    public JournalFile(Path file, Consumer<String> warn) {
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
        if (fields.length > 3
                && fields[fields.length - 1].equals(checksum(line.substring(0, line.lastIndexOf('\t'))))) {
            entries.put(fields[0], List.of(fields).subList(2, fields.length - 1));
        }
    }

    /** The fields that were stored for a fingerprint. */
    public Optional<List<String>> find(String fingerprint) {
        return Optional.ofNullable(entries.get(fingerprint));
    }

    /** The fingerprint of some texts. */
    public static String digest(List<String> parts) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest(String.join("\n", parts).getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** The label is for people, and each field is a number or a {@link #list}. A full disk costs the journal, not the solves. */
    public synchronized void append(String fingerprint, String label, List<String> fields) {
        String line = fingerprint + "\t" + label.replaceAll("[^ -~]", "?") + "\t" + String.join("\t", fields);
        try {
            write(line + "\t" + checksum(line) + "\n");
        } catch (IOException e) {
            warn.accept("cannot append to the journal " + file + ": " + e.getMessage()
                    + "; the work goes on, but a rerun will repeat these solves");
        }
    }

    private void write(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.US_ASCII));
        out.getFD().sync();
    }

    /** Texts as one field. */
    public static String list(Stream<String> items) {
        return items.map(item -> URLEncoder.encode(item, StandardCharsets.UTF_8).replace("%3D", "="))
                .collect(Collectors.joining(","));
    }

    /** The texts of a field. */
    public static Stream<String> items(String field) {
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
