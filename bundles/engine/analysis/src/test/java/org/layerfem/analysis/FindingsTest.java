package org.layerfem.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.model.Analysis;
import org.layerfem.api.model.Direction;
import org.layerfem.api.model.Feature;
import org.layerfem.api.model.InputException;
import org.layerfem.api.model.InteriorLayer;
import org.layerfem.api.model.Layer;
import org.layerfem.api.model.Problem;
import org.layerfem.api.model.Side;
import org.layerfem.notation.Numbers;

/** What is found from the data before any solving. */
class FindingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            problem.convection=x-2,0;problem.reaction=1.5 | exponential 1e-6, none 0, characteristic 1e-3, characteristic 1e-3 | 1
            problem.convection=2,4+y;problem.reaction=3 | none 0, exponential 5e-7, none 0, exponential 2.5e-7 | 2.5
            problem.convection=0,-4;problem.domain=[[0,1],[0,16]] | characteristic 2e-3, characteristic 2e-3, exponential 2.5e-7, none 0 | 1
            problem.reaction=4+(x-0.31)^2 | reaction 5e-4, reaction 5e-4, reaction 5e-4, reaction 5e-4 | 4
            problem.source=1 | none 0, none 0, none 0, none 0 | 1
            problem.convection=1,0;boundary.right=neumann;problem.exact=x^2;layers.top=none | none 0, none 0, characteristic 1e-3, none 0 | 1
            """)
    void layersAndGammaFollowFromTheData(String settings, String layers, double gamma) {
        Analysis analysis = Cases.findings(settings);
        for (Side side : Side.values()) {
            String[] expected = layers.split(", ")[side.ordinal()].split(" ");
            assertEquals(expected[0], analysis.layer(side).kind().toString());
            assertEquals(
                    Double.parseDouble(expected[1]),
                    analysis.layer(side).width(),
                    1e-6 * analysis.layer(side).width());
        }
        assertEquals(gamma, analysis.gamma(), 1e-6);
    }

    @Test
    void theLayerAtAChannelsWallIsTheCubeRootOfEpsWide() {
        assertEquals(
                1e-2,
                Cases.findings("problem.convection=y*(1-y),0")
                        .layer(Side.BOTTOM)
                        .width(),
                2e-4);
    }

    @Test
    void gammaOfLambdasComesFromDifferenceQuotients() {
        Problem problem = Problem.builder(1e-3)
                .convection((x, y) -> 1 + x * x, (x, y) -> 0)
                .reaction((x, y) -> 3)
                .build();
        assertEquals(2, new Findings(problem).gamma(), 1e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            problem.eps=1;problem.exact=sin(x);problem.source=1.001*sin(x) | problem.exact and problem.source disagree
            problem.eps=1;problem.exact=x;boundary.top.neumann=1 | problem.exact and boundary.top disagree
            problem.convection=1,0;boundary.left=neumann;boundary.top=neumann;boundary.bottom=neumann | nearly singular
            problem.reaction=-1;problem.eps=1 | negative
            """)
    void risksGetAWarning(String settings, String warning) {
        String warnings = Cases.findings(settings).warnings().toString();
        assertTrue(warnings.contains(warning), warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            problem.exact=sinh(x/eps)/sinh(1/eps) | problem.exact | "sinh(x/eps)/sinh(1/eps)" is NaN at (x, y) = (0.03125, 0)
            problem.source=1/(y-0.5) | problem.source | is infinite at (x, y) = (0, 0.5)
            boundary.top.dirichlet=sqrt(x-0.1) | boundary.top | is NaN at (x, y) = (0, 1)
            boundary.left=neumann;boundary.right=neumann;boundary.top=neumann;boundary.bottom=neumann | boundary | singular
            """)
    void badDataAreRefused(String settings, String key, String reason) {
        InputException refusal = assertThrows(InputException.class, () -> Cases.findings(settings));
        assertEquals(key, refusal.key());
        assertTrue(refusal.reason().contains(reason), refusal::reason);
    }

    /** The width w solves eps/w^2 = |b.n|/w + r, or eps/w^2 + |b.n|/w = r at an inflow, with the other terms in r. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            problem.eps=1e-8;problem.convection=7e-6,0;problem.reaction=1 | RIGHT | 9.6561e-5
            problem.eps=1e-8;problem.convection=7e-6,0;problem.reaction=x | RIGHT | 9.6561e-5
            problem.eps=1e-8;problem.convection=1,7e-6 | TOP | 9.6561e-5
            problem.eps=1e-8;problem.convection=1,0;problem.reaction=99 | TOP | 1e-5
            problem.eps=1;problem.domain=[[0,1000],[0,1]] | LEFT | 0.31831
            problem.eps=1;problem.domain=[[0,1],[0,1000]];boundary.left=neumann | TOP | 0.63662
            problem.eps=1;problem.domain=[[0,1000],[0,1]];problem.reaction=1e-4 | RIGHT | 0.31831
            problem.eps=1;problem.domain=[[0,1000],[0,1]];problem.convection=0.01,0 | LEFT | 0.31882
            """)
    void competingCausesSetTheWidthTogether(String settings, Side side, double width) {
        assertEquals(width, Cases.findings(settings).layer(side).width(), 1e-3 * width);
    }

    @Test
    void anInflowLayerThatIsWideInPlacesIsKept() {
        Layer layer = Cases.findings("problem.eps=1e-10;problem.convection=1e-4+0.016*y,0;problem.reaction=1")
                .layer(Side.LEFT);
        assertEquals(1.0 / 64, layer.width());
        assertTrue(layer.leastWidth() < 3e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            problem.convection=0.43-x,0 | x 0.43 1e-3 1e-3
            problem.convection=0,(y-0.3)^2;problem.reaction=1 | y 0.3 1e-3 1e-3
            problem.convection=y-0.5,0 | y 0.5 0.01 0.01
            problem.convection=1,0;problem.source=sin(3*y)+0.1*(y>0.37) | y 0.37 1e-3 1e-3
            problem.convection=1,0;problem.source=x>0.2 | x 0.2 1e-6 0
            problem.convection=1,0;boundary.left.dirichlet=(y>0.3)*(y<0.6) | y 0.3 1e-3 1e-3, y 0.6 1e-3 1e-3
            problem.reaction=if(x<0.5,1,4) | x 0.5 1e-3 1e-3
            problem.source=x<0.5 | x 0.5 0 0
            problem.convection=0.43-x,0;layers.interior={y=0.1,width="eps"} | y 0.1 1e-6 1e-6
            problem.convection=0.43-x,0;layers.interior=none | ''
            problem.convection=0.43-x,0;problem.exact=sin(x) | ''
            problem.convection=y-0.5,0.5-x | ''
            problem.convection=1,0;problem.source=abs(y-0.5) | ''
            problem.convection=1,1;boundary.left.dirichlet=y>0.3 | ''
            """)
    void interiorLayersAreFoundOrGiven(String settings, String lines) {
        assertEquals(
                lines.replace("1e-3", "0.001"),
                Cases.findings(settings).interiorLayers().stream()
                        .map(line -> line.normal() + " " + Numbers.full(line.position()) + " "
                                + Numbers.rounded(line.below().width(), 2) + " "
                                + Numbers.rounded(line.above().width(), 2))
                        .collect(Collectors.joining(", ")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            boundary.left.dirichlet=1 | (x, y) = (0, 0); (x, y) = (0, 1)
            boundary.top.dirichlet=(x>0.25)*(1-x) | (x, y) = (0.25, 1)
            boundary.left.dirichlet=y>0;boundary.top=neumann | (x, y) = (0, 0)
            boundary.left.dirichlet=sin(pi*y)*abs(y-0.5)^0.25 | ''
            problem.exact=(1-x)^0.2*y | ''
            """)
    void jumpsOfTheDirichletDataAreToldFromCusps(String settings, String places) {
        assertEquals(
                places,
                Cases.findings(settings).singularities().stream()
                        .map(jump -> Numbers.point(jump.x(), jump.y()))
                        .collect(Collectors.joining("; ")));
    }

    @Test
    void aLambdaIsSearchedBySampling() {
        Findings findings = new Findings(Problem.builder(1e-6)
                .reaction((x, y) -> y > 0.37 ? 2 : 1)
                .source((x, y) -> Math.exp(-(Math.pow(x - 0.4, 2) + Math.pow(y - 0.6, 2)) / 1e-5))
                .build());
        assertEquals(
                List.of(0.37),
                findings.interiorLayers().stream().map(InteriorLayer::position).toList());
        assertEquals(
                0.4,
                findings.features()
                        .of(Feature.Kind.NARROW)
                        .get(0)
                        .feature()
                        .low(Direction.X)
                        .value(),
                0.015);
    }
}
