package org.layerfem.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.layerfem.api.CaseText;
import org.layerfem.api.Study;
import org.layerfem.api.model.InputException;

/** A case file that has been read. Every {@link InputException} from this class names the file, the line and the key. */
public final class CaseFile {
    private final Entries entries;
    private final Study study;

    private CaseFile(CaseText text) {
        entries = new Entries(text);
        try {
            study = new StudyReader(entries).read(text);
        } catch (InputException e) {
            throw locate(e);
        }
    }

    /** Reads a file in any common encoding, and applies {@code KEY=VALUE} overrides. */
    public static CaseFile read(Path file, List<String> overrides) {
        return parse(new CaseText(file.toString(), Decoding.read(file), overrides));
    }

    /** Reads a stream to its end in the same way. The name stands for it in messages. */
    public static CaseFile read(InputStream in, String name, List<String> overrides) {
        try {
            return parse(new CaseText(name, Decoding.read(in, name), overrides));
        } catch (IOException e) {
            throw new InputException("", name + ": cannot read it: " + e.getMessage());
        }
    }

    /** Reads a case from its text. */
    public static CaseFile parse(CaseText text) {
        return new CaseFile(text);
    }

    /** The keys of a case file, apart from definitions and the options of operators. */
    public static List<String> keys() {
        return Keys.FIXED;
    }

    /** The study that the file describes. */
    public Study study() {
        return study;
    }

    /** The pipeline's complaint about this study, with the file and line of its key put in front. */
    public InputException locate(InputException complaint) {
        InputException located =
                new InputException("", entries.origin(complaint.key()) + ": " + complaint.getMessage());
        located.initCause(complaint);
        return located;
    }
}
