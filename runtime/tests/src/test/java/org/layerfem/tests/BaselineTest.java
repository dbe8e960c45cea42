package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** bnd's baselining of everything public against each release. */
@Slow
@ParameterizedClass
@EnumSource(Release.class)
class BaselineTest {
    @Parameter
    Release release;

    /** Jars without OSGi headers. Their one package is public, and has the product's version. */
    private static final Map<String, String> PLAIN =
            Map.of("layerfem-runtime", "org.layerfem.runtime", "layerfem-testkit", "org.layerfem.testkit");

    private static Jar jar(Path home, String artifact, String version) throws Exception {
        Jar jar = new Jar(home.resolve("repository/org/layerfem/%1$s/%2$s/%1$s-%2$s.jar".formatted(artifact, version))
                .toFile());
        if (PLAIN.containsKey(artifact)) {
            Attributes headers = jar.getManifest().getMainAttributes();
            headers.putValue("Bundle-SymbolicName", artifact);
            headers.putValue("Bundle-Version", version);
            headers.putValue("Export-Package", PLAIN.get(artifact) + ";version=" + version.replaceFirst("-.*", ""));
        }
        return jar;
    }

    private List<String> faults(String artifact, Consumer<Jar> change) throws Exception {
        List<String> faults = new ArrayList<>();
        try (Processor processor = new Processor();
                Jar older = jar(release.home(), artifact, release.version);
                Jar newer = jar(Product.HOME, artifact, Product.VERSION)) {
            change.accept(newer);
            for (Baseline.Info info : new Baseline(processor, new DiffPluginImpl()).baseline(newer, older, null)) {
                Delta delta = info.packageDiff.getDelta();
                if (delta == Delta.MAJOR || delta == Delta.REMOVED) {
                    faults.add("breaks " + breaks(info.packageDiff));
                } else if (info.mismatch) {
                    faults.add(info.packageName + " has changed, and needs the version " + info.suggestedVersion);
                } else if (delta != Delta.ADDED && info.newerVersion.getMajor() != info.olderVersion.getMajor()) {
                    faults.add(info.packageName + " has another major version, so compiled plug-ins would not resolve");
                }
            }
        }
        return faults;
    }

    private static String breaks(Diff diff) {
        List<String> parts = diff.getChildren().stream()
                .filter(child -> diff.getDelta() == Delta.MAJOR
                        && (child.getDelta() == Delta.MAJOR || child.getDelta() == Delta.REMOVED))
                .map(BaselineTest::breaks)
                .toList();
        return diff.getName() + (parts.isEmpty() ? " (" + diff.getDelta() + ")" : " " + parts);
    }

    @Test
    void nothingIsBrokenAndEveryChangedPackageHasAHigherVersion() throws Exception {
        List<String> faults = new ArrayList<>();
        List<String> compared = new ArrayList<>();
        for (File folder :
                release.home().resolve("repository/org/layerfem").toFile().listFiles()) {
            if (new File(folder, release.version + "/" + folder.getName() + "-" + release.version + ".jar").exists()) {
                faults.addAll(faults(folder.getName(), jar -> {}));
                compared.add(folder.getName());
            }
        }
        assertEquals(List.of(), faults);
        assertTrue(
                compared.containsAll(List.of("layerfem-api", "layerfem-runtime", "layerfem-testkit")),
                compared::toString);
    }

    @ParameterizedTest
    @CsvSource({"layerfem-api, org/layerfem/api/Worker", "layerfem-runtime, org/layerfem/runtime/Layerfem"})
    void aRemovedClassIsFound(String artifact, String type) throws Exception {
        Product.assertContains(
                type.replace('/', '.') + " (REMOVED)", faults(artifact, jar -> jar.remove(type + ".class")));
    }
}
