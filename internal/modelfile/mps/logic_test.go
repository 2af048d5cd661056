package mps_test

import (
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
)

// threeBinaries is an MPS file up to the end of its bounds, on twelve lines. It
// minimises a, and has the row a + b + c <= 3.
const threeBinaries = "ROWS\n N obj\n L r\nCOLUMNS\n M 'MARKER' 'INTORG'\n a obj 1 r 1\n b r 1\n c r 1\n M 'MARKER' 'INTEND'\nRHS\n R r 3\nBOUNDS\n"

const (
	// The objective a + 3 a b + 2 c.
	quadraticObjective = "min 1 a 2 c 3 (a b) as obj"
	atMostOne          = "min 1 a as obj; 1 a 1 b 1 c <= 1"
	// An SOS2 in the order b, a, c.
	aInTheMiddle = "min 1 a as obj; 1 b 1 c <= 1; 1 a 1 b 1 c <= 2"
)

var logicCases = []filetest.Case{
	{Name: "QUADOBJ", Text: threeBinaries + "QUADOBJ\n b a 3\n c c 4\nENDATA", Want: quadraticObjective},
	{Name: "QUADOBJ with both triangles", Text: threeBinaries + "QUADOBJ\n a b 3\n b a 3\n c c 4\nENDATA", Want: quadraticObjective},
	{Name: "a factor that only BOUNDS declares", Text: threeBinaries + " BV B d\nQUADOBJ\n a d 3\nENDATA", Want: "min 1 a 3 (a d) as obj"},
	{Name: "QMATRIX", Text: threeBinaries + "QMATRIX\n a b 3\n b a 3\n c c 4 $ a comment\nENDATA", Want: quadraticObjective},
	{Name: "QSECTION", Text: threeBinaries + "QSECTION obj\n c c 4 a 0\n a b 3\nENDATA", Want: quadraticObjective},
	{Name: "QSECTION of a row", Text: threeBinaries + " QSECTION r\n b a 3\n c c 4\nENDATA", Want: "min 1 a as obj; 1 a 1 b 3 c 3 (a b) <= 3"},
	{Name: "QCMATRIX", Text: threeBinaries + "QCMATRIX   r\n a b 1.5\n b a 1.5\n c c 2\nENDATA", Want: "min 1 a as obj; 1 a 1 b 3 c 3 (a b) <= 3"},

	{Name: "SOS", Text: threeBinaries + "SOS\n S1 s\n    a 1\n    b 2\n    c 3\nENDATA", Want: atMostOne},
	{Name: "SOS without a name or weights", Text: threeBinaries + "SOS\nS1\na\nb\nc\nENDATA", Want: atMostOne},
	{Name: "SOS with a priority and colons", Text: threeBinaries + "SOS\n S1 SOS s 5\n    s a:1\n    b:2\n    s c 3\nENDATA", Want: atMostOne},
	{Name: "SETS", Text: threeBinaries + "SETS\n S1 S2\n    S2 a 1 b 2\n    S2 c 3\nENDATA", Want: atMostOne},
	{Name: "SOS2", Text: threeBinaries + "SOS\n S2 s\n    a 0.5\n    b -1\n    c 3\nENDATA", Want: aInTheMiddle},
	{Name: "markers", Text: strings.NewReplacer(" a obj", " s 'MARKER' 'SOSORG'\n a obj", "RHS", " s 'MARKER' 'SOSEND'\nRHS").Replace(threeBinaries) + "ENDATA", Want: atMostOne},
	{Name: "markers with REFROW", Text: "REFROW\n w\nROWS\n N obj\n N w\nCOLUMNS\n M 'MARKER' 'INTORG'\n S2 s 'MARKER' 'SOSORG'\n a obj 1\n a w 2\n b w 1\n c w 3\n" +
		" s 'MARKER' 'SOSEND'\nENDATA", Want: aInTheMiddle},
	{Name: "members named like keywords", Text: strings.NewReplacer(" b ", " S1 ", " c ", " RHS ").Replace(threeBinaries + "SOS\n S1 s\n a 1\n b 2\n c 3\nENDATA"),
		Want: "min 1 a as obj; 1 a 1 S1 1 RHS <= 1"},

	{Name: "GENCONS", Text: threeBinaries + "GENCONS\n AND both\n    a\n    b\n    c\nENDATA", Want: "min 1 a as obj; 1 a -1 b <= 0; 1 a -1 c <= 0; 1 a -1 b -1 c >= -1"},
	{Name: "operands named like keywords", Text: strings.NewReplacer(" b", " max", " c", " bounds").Replace(threeBinaries + "GENCONS\n MAX\n    a\n    b\n    c\n    -1e100\nENDATA"),
		Want: "min 1 a as obj; 1 a -1 max >= 0; 1 a -1 bounds >= 0; 1 a -1 max -1 bounds <= 0"},
}

var logicErrorCases = []filetest.ErrorCase{
	{Name: "a.mps", Text: threeBinaries + "QMATRIX\n a b 1\nENDATA", Want: `14: the entry of "a" and "b" differs from that of "b" and "a"`},
	{Name: "a.mps", Text: threeBinaries + "QUADOBJ\n a b 1\n b a 2\nENDATA", Want: `14: the entry of "a" and "b" differs`},
	{Name: "a.mps", Text: threeBinaries + "QUADOBJ\n a d 1\nENDATA", Want: `14: "d" is not among the COLUMNS`},
	{Name: "a.mps", Text: threeBinaries + "QUADOBJ\n a 1\nENDATA", Want: "14: expected two columns and a number"},
	{Name: "a.mps", Text: threeBinaries + "QCMATRIX\n a a 1\nENDATA", Want: "13: QCMATRIX must be followed by the name of its row"},
	{Name: "a.mps", Text: threeBinaries + "QCMATRIX q\n a a 1\nENDATA", Want: `13: "q" is not among the ROWS`},
	{Name: "a.mps", Text: "ROWS\n L r\nCOLUMNS\n a r 1\nQUADOBJ\n a a 1\nENDATA", Want: "6: the quadratic terms have no objective"},
	{Name: "a.mps", Text: threeBinaries + " UP B a 5\n UP B b 5\nQUADOBJ\n a b 1\nENDATA", Want: `16: the product of "a" and "b" is not supported, since neither is binary`},
	{Name: "a.mps", Text: threeBinaries + " UP B a 5\nQUADOBJ\n a a 1\nENDATA", Want: `15: the square of "a" is not supported`},
	{Name: "a.mps", Text: threeBinaries + "SOS\n S3 s\nENDATA", Want: `14: expected S1 or S2, found "S3"`},
	{Name: "a.mps", Text: threeBinaries + "SOS\n S1 s\n t a 1\nENDATA", Want: "15: expected a column without a space and a weight"},
	{Name: "a.mps", Text: threeBinaries + "SOS\n S1 s\n a 1\n a 2\nENDATA", Want: `14: SOS s: it lists "a" twice`},
	{Name: "a.mps", Text: threeBinaries + "SOS\n S2 s\n a 1\n b 1\n c 2\nENDATA", Want: `14: SOS s: "a" and "b" have the same weight`},
	{Name: "a.mps", Text: "REFROW w\n" + threeBinaries + "ENDATA", Want: `1: "w" is not among the ROWS`},
	{Name: "a.mps", Text: threeBinaries + "GENCONS\n SIN g\nENDATA", Want: "14: general constraints of the type SIN are not supported"},
	{Name: "a.mps", Text: threeBinaries + "GENCONS\n a\nENDATA", Want: "14: expected AND, OR, MIN, MAX or ABS"},
	{Name: "a.mps", Text: threeBinaries + "GENCONS\n OR g\nENDATA", Want: "14: the general constraint has no variables"},
	{Name: "a.mps", Text: threeBinaries + "GENCONS\n OR g\n  a\n  1\nENDATA", Want: `16: "1" is not among the COLUMNS`},
	{Name: "a.mps", Text: threeBinaries + "GENCONS\n ABS g\n  a\nENDATA", Want: "14: ABS needs a result and one operand"},
	{Name: "a.mps", Text: threeBinaries + "GENCONS\n MIN g\n  a\nENDATA", Want: "14: general constraint g: its function has no operand"},
}

func TestReadLogic(t *testing.T) { filetest.CheckSavedForms(t, logicCases) }

func TestErrorsInLogicAreLocated(t *testing.T) { filetest.CheckErrors(t, logicErrorCases) }

func TestCutLogicIsRefused(t *testing.T) { filetest.CheckCutFiles(t, "a.mps", logicCases) }
