package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The distribution carries the texts that the licences of its libraries require. */
class NoticesTest {
    private static String text(String file) {
        return Product.read(Product.HOME.resolve(file)).replaceAll("\\s+", " ");
    }

    private static List<File> jars() {
        return Stream.of("bundles", "lib")
                .flatMap(folder ->
                        Stream.of(Product.HOME.resolve(folder).toFile().listFiles()))
                .filter(file -> file.getName().endsWith(".jar"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"jline/LICENSE, the original author(s)", "antlr4-runtime/LICENSE, The ANTLR Project"})
    void aBsdTextIsWholeAndNamesItsHolder(String file, String holder) {
        String text = text("licenses/" + file);
        Product.assertContains(holder, text);
        Product.assertContains("Redistributions in binary form must reproduce", text);
        Product.assertContains("POSSIBILITY OF SUCH DAMAGE", text);
        assertFalse(text.contains("YEAR HOLDER"));
    }

    @ParameterizedTest
    @CsvSource({
        "NOTICE, 'under the terms of the Hazelcast Community License Agreement, Version 1.0'",
        "licenses/hazelcast/NOTICE, Agrona",
        "licenses/fastcsv/LICENSE, Oliver Siegmar",
        "licenses/hipparchus-optim/LICENSE.txt, Minpack",
        "licenses/commons-numbers-gamma/NOTICE, John Maddock",
        "licenses/commons-numbers-gamma/LICENSE, Boost Software License",
        "licenses/d3/LICENSE, Mike Bostock",
        "licenses/org.apache.felix.framework/NOTICE, Apache Felix"
    })
    void aNoticeIsThere(String file, String words) {
        Product.assertContains(words, text(file));
    }

    /** A library that is copied into a bundle is no dependency of the distribution, until its POM names it. */
    @Test
    void noOtherLibraryIsCopiedIntoOurJars() throws IOException {
        Set<String> copied = new TreeSet<>();
        for (File jar : jars()) {
            if (jar.getName().startsWith("layerfem-")) {
                try (ZipFile zip = new ZipFile(jar)) {
                    zip.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.endsWith(".class") && !name.startsWith("org/layerfem/"))
                            .forEach(name -> copied.add(name.replaceAll("(org/apache/\\w+/\\w+|\\w+/\\w+).*", "$1")));
                }
            }
        }
        assertEquals(
                Set.of(
                        "de/siegmar",
                        "org/apache/commons/numbers",
                        "org/ejml",
                        "org/hipparchus",
                        "org/tomlj",
                        "pabeles/concurrency"),
                copied);
    }

    @Test
    void theListNamesEveryLibraryWithItsLicence() {
        assumeTrue(System.getProperty("quick") == null, "-Dquick makes no list");
        String list = text("licenses/THIRD-PARTY.txt");
        Stream.concat(
                        Stream.of("ejml-core", "commons-numbers-gamma", "tomlj", "fastcsv", "hipparchus-core", "d3"),
                        jars().stream().map(jar -> jar.getName().replaceAll("(-[\\d.]+)?\\.jar", "")))
                .filter(name -> !name.startsWith("layerfem-"))
                .forEach(name -> Product.assertContains(":" + name + ":", list));
        assertFalse(list.contains("Unknown license"), list);
    }
}
