package org.layerfem.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.layerfem.api.model.InputException;

/** Turns a file, as editors really save it, into text with plain line ends. */
final class Decoding {
    static final int MAX_BYTES = 1 << 20;

    private Decoding() {}

    static String read(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException("", file + " is a folder; name a case file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        } catch (NoSuchFileException e) {
            throw new InputException("", file + ": there is no such file");
        } catch (IOException e) {
            throw new InputException(
                    "",
                    file + ": cannot read it: "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()));
        }
    }

    static String read(InputStream in, String file) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw tooLarge(file);
        }
        String text = decode(bytes)
                .replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        // DOS ends a file with Ctrl-Z, and some programs pad it with zeros.
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
            end--;
        }
        if (text.lastIndexOf(0, end - 1) >= 0) {
            throw new InputException("", file + " is not a text file; a case file is TOML");
        }
        return text.substring(0, end);
    }

    static InputException tooLarge(String name) {
        return new InputException("", name + " is larger than 1 MiB, which is the limit for a case file");
    }

    private static String decode(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        // Without a mark, UTF-16 shows in the zero byte of the first character, which is ASCII.
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            // Line by line, as a UTF-8 file may have had one comment added in an old editor.
            return Stream.of(new String(bytes, StandardCharsets.ISO_8859_1).split("\n", -1))
                    .map(Decoding::decodeLine)
                    .collect(Collectors.joining("\n"));
        }
    }

    private static String decodeLine(String raw) {
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        String utf8 = new String(bytes, StandardCharsets.UTF_8);
        return utf8.contains("\uFFFD") ? new String(bytes, Charset.forName("windows-1252")) : utf8;
    }
}
