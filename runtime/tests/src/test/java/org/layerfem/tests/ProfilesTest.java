package org.layerfem.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.output.SolutionFormat;

/** Lines, rows and files of solutions in one dimension and with holes, through the launcher. */
class ProfilesTest {
    private static final String STEP =
            "[problem]\neps = 1\nholes = [[[0.5, 1], [0, 0.5]]]\nexact = \"x^2 + y\"\n[mesh]\nn = 4\n";

    @TempDir
    Path folder;

    /** 1 − 1e-12 is rounded by 2.2e-17, where u has the slope 1e12/e. Near 0 no such digits are lost. */
    @ParameterizedTest
    @CsvSource({"1, 1-eps, table, true", "1, 1-eps, csv, true", "1, 0.3, table, false", "-1, eps, table, false"})
    void aPointThatNoDoubleHitsCloselyEnoughIsNamed(int flow, String point, String format, boolean warns)
            throws IOException {
        Files.writeString(
                folder.resolve("layer.toml"),
                "[problem]\neps = 1e-12\ndomain = [0, 1]\nsource = 1\nconvection = " + flow + "\n");
        String err = Program.layerfem(folder, "solve", "layer.toml", "--digits", 9, "--at", point, "--format", format)
                .succeeded()
                .err();
        if (warns) {
            Product.assertContains(
                    "u(0.999999999999) is read at the nearest double, which moves it by about 8e-6", err);
        } else {
            assertEquals("", err);
        }
    }

    @Test
    void eachValueGetsARowAndAFailureCostsOnlyItsOwn() throws IOException {
        Files.writeString(folder.resolve("wall.toml"), Product.read(Product.ROOT.resolve("examples/wall.toml")));
        Program run = Program.run(
                        folder,
                        "sh",
                        "-c",
                        "\"$0\" solve - --digits 8 --each 'define.insulation=0.1,max(0.2,0)' --at 0 --output rows.json --output rows.csv < wall.toml",
                        Product.ROOT.resolve("layerfem"))
                .succeeded();
        assertEquals(5, run.out().lines().count());
        JsonArray rows = JsonParser.parseString(Product.read(folder.resolve("rows.json")))
                .getAsJsonArray();
        for (int k = 0; k < 2; k++) {
            assertEquals(
                    25 / (1 / 7.7 + 0.3 + 2.5 * (k + 1) + 0.04),
                    rows.get(k)
                            .getAsJsonObject()
                            .getAsJsonObject("flux")
                            .get("right")
                            .getAsDouble(),
                    1e-7);
        }
        assertEquals(
                "{\"define.insulation\":0.1}",
                rows.get(0).getAsJsonObject().get("each").toString());
        assertTrue(Files.readAllLines(folder.resolve("rows.csv")).get(2).startsWith("\"max(0.2,0)\","));

        Files.writeString(folder.resolve("rod.toml"), "[problem]\neps = 1\ndomain = [0, 1]\nsource = 1\n");
        Program partly = Program.layerfem(
                folder, "solve", "rod.toml", "--digits", 4, "--each", "problem.reaction=-pi^2,0", "--format", "csv");
        assertEquals(1, partly.status());
        assertEquals(2, partly.out().lines().count());
        Product.assertContains("problem.reaction=-pi^2", partly.err());
    }

    @Test
    void aLineResolvesALayer() throws IOException {
        Files.writeString(
                folder.resolve("case.toml"),
                "[problem]\neps = 1e-8\nconvection = [1, 0]\nexact = \"y*exp((x - 1)/eps)\"");
        JsonObject line = line(Program.layerfem(
                folder, "solve", "case.toml", "--digits", 6, "--line", "0,0.2,1,1", "--format", "json"));
        int inLayer = 0;
        for (int k = 0; k < line.getAsJsonArray("u").size(); k++) {
            double u = line.getAsJsonArray("u").get(k).getAsDouble();
            assertEquals(
                    line.getAsJsonArray("y").get(k).getAsDouble()
                            * Math.exp((line.getAsJsonArray("x").get(k).getAsDouble() - 1) / 1e-8),
                    u,
                    1e-5);
            inLayer += u > 0.05 && u < 0.95 ? 1 : 0;
        }
        assertTrue(inLayer > 10, inLayer + " points");
    }

    @Test
    void filesAndLinesLeaveHolesOut() throws IOException {
        Files.writeString(folder.resolve("case.toml"), STEP);
        JsonObject line = line(Program.layerfem(
                folder, "solve", "case.toml", "--line", "0,0.25,1,0.25", "--format", "json", "--output", "u.csv"));
        for (int k = 0; k < line.getAsJsonArray("u").size(); k++) {
            assertEquals(
                    line.getAsJsonArray("x").get(k).getAsDouble() > 0.5,
                    line.getAsJsonArray("u").get(k).isJsonNull());
        }
        assertEquals(
                1 + 13 * 13 - 6 * 6, Files.readAllLines(folder.resolve("u.csv")).size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    problem.source=-2 | 12 70 133 True
    problem.domain=0,1;problem.holes=;problem.exact=x^2 | 4 68 13 True
    """)
    void vtkReadsThem(String settings, String expected) throws IOException {
        Program.require("python3-vtk9", "/usr/bin/python3 -c 'import vtkmodules.vtkIOXML'");
        try (Writer out = Files.newBufferedWriter(folder.resolve("u.vtu"))) {
            SolutionFormat.VTU.write(Product.solve(STEP, settings.split(";")), List.of(), out);
        }
        assertEquals(
                expected,
                Program.run(folder, "/usr/bin/python3", "-c", """
    from vtkmodules.vtkCommonCore import reference
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName("u.vtu")
    reader.Update()
    grid = reader.GetOutput()
    u, worst = grid.GetPointData().GetArray("u"), 0
    for k in range(grid.GetNumberOfCells()):
        cell, point = grid.GetCell(k), [0.0] * 3
        weights = [0.0] * cell.GetNumberOfPoints()
        cell.EvaluateLocation(reference(0), [0.21, 0.58, 0], point, weights)
        value = sum(w * u.GetValue(cell.GetPointId(i)) for i, w in enumerate(weights))
        worst = max(worst, abs(value - point[0] ** 2 - point[1]))
    print(grid.GetNumberOfCells(), grid.GetCellType(0), grid.GetNumberOfPoints(), worst < 1e-12)
    """)
                        .succeeded()
                        .out()
                        .strip());
    }

    private static JsonObject line(Program solve) {
        return JsonParser.parseString(solve.succeeded().out())
                .getAsJsonObject()
                .getAsJsonArray("lines")
                .get(0)
                .getAsJsonObject();
    }
}
