package org.layerfem.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.layerfem.api.CaseText;
import org.layerfem.api.Fit;
import org.layerfem.api.Study;
import org.layerfem.api.model.InputException;
import org.layerfem.formula.Table;

/** A case file that has been read. Every {@link InputException} from this class names the file, the line and the key. */
public final class CaseFile {
    private final Entries entries;
    private final CaseText text;
    private final DataFiles files;
    private final Map<String, Table> tables;
    private final Formulas formulas;
    private final Study study;

    private CaseFile(CaseText text, DataFiles files) {
        this.text = text;
        this.files = files;
        entries = new Entries(text);
        try {
            TableReader reader = new TableReader(entries, files);
            tables = reader.read();
            formulas = new Formulas(entries, tables);
            study = new StudyReader(entries, formulas)
                    .read()
                    .caseText(text)
                    .files(reader.fileNames().stream().collect(Collectors.toMap(name -> name, files::content)))
                    .build();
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

    /** Reads a case from its text. Data files are looked for beside the file that the text is named after. */
    public static CaseFile parse(CaseText text) {
        return new CaseFile(text, new DataFiles(text.name()));
    }

    /** The same with the content of its data files, as {@link Study#files} gives it. It opens no file. */
    public static CaseFile parse(CaseText text, Map<String, ByteBuffer> files) {
        return new CaseFile(text, new DataFiles(files));
    }

    /** This case with other overrides in place of its own. No file is read twice. */
    public CaseFile with(List<String> overrides) {
        return new CaseFile(new CaseText(text.name(), text.text(), overrides), files);
    }

    /** The data files that it has read. */
    public List<Path> dataFiles() {
        return study.files().keySet().stream()
                .sorted()
                .flatMap(name -> files.path(name).stream())
                .toList();
    }

    /** What the table {@code fit} asks for. */
    public Fit fit() {
        try {
            return new FitReader(entries, formulas, study.problems().get(0)).read(tables);
        } catch (InputException e) {
            throw locate(e);
        }
    }

    /** Its keys with their values, and digests of its tables. Two cases with the same text here describe the same study. */
    @Override
    public String toString() {
        return study.title() + " " + entries + " " + tables;
    }

    /** The keys of a case file, apart from those with a name of the user's choice and the options of operators. */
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
