package org.layerfem.casefile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layerfem.api.model.InputException;
import org.layerfem.formula.Table;

class CsvTableTest {
    private static Table read(String text, String columns) {
        return CsvTable.read(
                text.translateEscapes().getBytes(StandardCharsets.UTF_8),
                columns == null ? List.of() : List.of(columns.split(",")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        t,T\\n0,1.5\\n2.25,-1200\\n                                  |
        0,1.5\\r2.25,-1.2e3                                        |
        t;T\\r\\n0;1,5\\r\\n2,25;-1.200,00\\r\\n;\\r\\n                    |
        t\\tT\\n0\\t1,5\\n2,25\\t−1 200                                 |
        \uFEFF"t","T"\\n"0","1,5"\\n"2,25","-1200"                  | t,T
        Run 1, probe 2\\nSerial,12345\\n\\nt,T\\n\\n2.25,-1200\\n0,1.5    |
        Run 1, 2\\nsep=;\\nnote;HEAT;Time\\nok;1,5;0\\n;-1200;2,25      | time,heat
        a,t,T\\n-,s,K\\nx,0,1.5\\ny,2.25,"-1,200.0"                    | t,T
        `# t, T\\n 0 , "1.5"\\n 2.25 , -1200,late`                     | t,T
        ,t,T,\\n,0,1.5,\\n,2.25,-1200,                                |
        day,T,t\\n1 May,1.5,0\\n2 May,-1200,2.25                      | 3,2
        """)
    void aFileAsPeopleSaveItGivesTheSameTable(String text, String columns) {
        Table table = read(text, columns);
        assertArrayEquals(new double[] {0, 2.25}, table.arguments());
        assertArrayEquals(new double[] {1.5, -1200}, table.values());
    }

    @Test
    void unicodeTextFromASpreadsheetIsRead() {
        assertArrayEquals(
                new double[] {1, 2},
                CsvTable.read("t\tT/°C\r\n0\t1\r\n1\t2\r\n".getBytes(StandardCharsets.UTF_16), List.of("t", "T/°C"))
                        .values());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        t,T\\n0,\\n1,2\\n2,3             |     | row 2, column 2: the cell is empty
        t,T\\n0,n/a\\n1,2\\n2,3          |     | row 2, column 2: "n/a" is not a number
        0,x\\n1,2\\n2,3                 |     | row 1, column 2: "x" is not a number
        t,T\\n0,1\\n\\n1,NaN             |     | row 4, column 2: "NaN" is not a number
        t,T\\n0,1\\n1,1e999             |     | row 3: Infinity is not a finite number
        t,T\\n0,1\\n1,2\\n0,3            |     | row 4: the argument 0.0 is repeated from row 2
        x,y,v\\n0,0,1\\n1,0,1\\n0,1,1    |     | the grid has a gap
        t,T\\n0,"1,250"\\n1,"2,500"     |     | "1,250" in row 2, column 2 is ambiguous
        t;T\\n0;1.250\\n1;2.500         |     | "1.250" in row 2, column 2 is ambiguous
        t;T\\n0;1,5\\n1;2.500           |     | row 3, column 2: "2.500" is ambiguous beside "1,5"
        t,T\\n0,1,5\\n1,2,5             |     | row 2 is ambiguous
        t,T\\n0,1\\n1,2                 | t,q | row 1 has no column 'q'; it holds t, T
        t,T\\n0,1\\n1,2                 | 1,3 | row 1 has no column '3'
        t,v,v\\n0,1,1\\n1,2,2           | t,v | more than one column 'v'
        a,b,c,d\\n0,1,2,3\\n1,2,3,4     |     | row 1 has 4 columns
        0 1\\n1 2                      |     | no two columns with numbers
        """)
    void aFaultIsNamedWithItsRow(String text, String columns, String message) {
        String said =
                assertThrows(InputException.class, () -> read(text, columns)).getMessage();
        assertTrue(said.contains(message), said);
    }

    @Test
    void tooManyRowsAreRefused() {
        byte[] bytes = "1,2\n".repeat(Table.MAX_ROWS + 1).getBytes(StandardCharsets.UTF_8);
        assertTrue(assertThrows(InputException.class, () -> CsvTable.read(bytes, List.of()))
                .getMessage()
                .contains("at most 2000000 rows"));
    }
}
