package org.layerfem.analysis;

import java.util.List;
import org.layerfem.api.CaseText;
import org.layerfem.casefile.CaseFile;

/** Problems for the tests, stated as settings of a case file. */
final class Cases {
    private Cases() {}

    static Findings findings(String settings) {
        return new Findings(
                CaseFile.parse(new CaseText("case.toml", "[problem]\neps = 1e-6", List.of(settings.split(";"))))
                        .study()
                        .problems()
                        .get(0));
    }
}
