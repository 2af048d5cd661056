package lp_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/modelfile/filetest"
)

var productCases = [][2]string{
	{"Min x + [ 2 x * y - y ^2 ] / 2\nst\n q: [ y * x ] - z <= 1\nEnd", "f1: 1 x 2 x*y/2 -1 y*y/2 MIN; q: 1 x*y -1 z in ..1"},
	{"Min o: [2x*y+y^2]/2+x\nst\n -[x[1]*x[a-b]-3*y**2]>=-1\nEnd", "o: 2 x*y/2 1 y*y/2 1 x MIN; -1 x[1]*<x[a-b]> 3 y*y in -1.."},
	{"min\no:\n+ [\n+2 x(1) * y\n+2 y ^ 2\n] / 2\ns.t.\nc:\n+ [\n+1 y * y\n]\n<= 1\nend", "o: 2 x(1)*y/2 2 y*y/2 MIN; c: 1 y*y in ..1"},
	{"Min [ ] / 2 + 3 x * y\nst\n [ 4 x\n * y ] / 2 + x^2 <= 1\nEnd", "f1: 3 x*y MIN; 4 x*y/2 1 x*x in ..1"},
	{"Min x\n + [ x * y ]\nst\nEnd", `line 2: solvers disagree on whether an objective's "[ ... ]" without "/ 2" is halved`},
	{"Min [ x * y ] / 4\nEnd", `line 1: "[ ... ]" can only be divided by 2`},
	{"Min [ x * y * z ] / 2\nEnd", "line 1: products of more than two"},
	{"Min [ x ^ 3 ] / 2\nEnd", "line 1: products of more than two"},
	{"Min [ x + y ] / 2\nEnd", `line 1: expected "*" or "^ 2"`},
	{"Min [ x * y\nEnd", `line 2: expected "+", "-" or "]"`},
	{"Min x * 2\nEnd", `line 1: expected a variable, found "2"`},
}

var logicCases = [][2]string{
	{"Min x\nSOS\n s1: S1 :: x:1 y : 2\n  z:3\n s2: s2:: x:-1 y:+2.5\nEnd", "f1: 1 x MIN; s1: S1 x:1 y:2 z:3; s2: S2 x:-1 y:2.5"},
	{"Min x\nSOS\nS1:: \n x: 1\n max: 2\nS2:: \n y: 1\nEnd", "f1: 1 x MIN; S1 x:1 max:2; S2 y:1"},
	{"Min x\nSOS\nbin:\nS1::\n  x(1):1\nb:\nS2::\n  bin:2\nEnd", "f1: 1 x MIN; bin: S1 x(1):1; b: S2 bin:2"},
	{"Min x\nst\ns: S1:: x:1.0 y:2.0\nc: 2 x >= 1\nEnd", "f1: 1 x MIN; c: 2 x in 1..; s: S1 x:1 y:2"},
	{"Min x\nSOS\n s: S3:: x:1\nEnd", "line 3: sets of type S3 are not supported"},
	{"Min x\nSOS\n s: S1:: x y\nEnd", `line 3: expected ":" and the weight of "x"`},
	{"Min x\nst\n s: x + 2 y = S1\nEnd", `line 3: "S1" stands only on right sides`},
	{"Min x\nst\n e: b = 1 <-> x >= 2\n b=0<->x<=1\n b = 1\n <-> x = 1\nEnd", "f1: 1 x MIN; e: b=true <-> 1 x in 2..; b=false <-> 1 x in ..1; b=true <-> 1 x in 1..1"},
	{"Min x\nst\n b = 1 <- x >= 2\nEnd", `line 3: "<-" is not supported`},
	{"Min x\nGeneral Constraints\n g: r = MAX ( x , y[1,2] , -0.5 , -1e+100 )\n r=min(x,y[1,2],(2))\n max = ABS ( min )\n" +
		" i: b = 1 -> x <= 1\n a: b = AND ( c ,\n  bin )\n b =\n or(c)\nEnd",
		"f1: 1 x MIN; i: b=true -> 1 x in ..1; g: r = MAX x y[1,2] -0.5; r = MIN x y[1,2] 2; max = ABS min; a: b = AND c bin; b = OR c"},
	{"Min x_1,2 + inf\nGencons\n r = MAX ( x_1,2 , inf )\nEnd", "f1: 1 x_1,2 1 inf MIN; r = MAX x_1,2 inf"},
	{"Min x\nGencons\n r = ABS ( x , y )\nEnd", "line 3: ABS takes one variable"},
	{"Min x\nGencons\n r = AND ( x , 1 )\nEnd", "line 3: only MIN and MAX take a constant"},
	{"Min x\nGencons\n r = MAX ( x , 1e100 )\nEnd", "line 3: an infinite constant"},
	{"Min x\nGencons\n r = MAX ( )\nEnd", "line 3: the function has no finite operand"},
	{"Min x\nGencons\n g: ( PieceError=0.05 ) r = SIN ( x )\nEnd", `line 3: general constraints with the function "SIN" are not supported`},
	{"Min x\nGencons\n g: r = PWL ( x ) : (0, 1) (1, 2)\nEnd", `line 3: general constraints with the function "PWL"`},
	{"Min x\nPWLObj\n x: (0, 1) (1, 2)\nEnd", "line 3: piecewise-linear functions"},
}

var sideCases = [][2]string{
	{"Min x\nst\n -inf <= x + y <= 2\n +Infinity >= x >= 1\n -1e30 <= x <= inf\nEnd", "f1: 1 x MIN; 1 x 1 y in ..2; 1 x in 1..; 1 x in .."},
	{"Min x\nst\n x + y <= 1 y + z <= 1 2 x >= 1 c: x = 1\nEnd", "f1: 1 x MIN; 1 x 1 y in ..1; 1 y 1 z in ..1; 2 x in 1..; c: 1 x in 1..1"},
	{"Min x + y\nst\n x >= y\n x + 1 <= 2 y - 3\n c: x = - y +\n 2\n d: 3 <= x + y\n 2 >= x\nEnd",
		"f1: 1 x 1 y MIN; 1 x -1 y in 0..; 1 x 1 -2 y in ..-3; c: 1 x 1 y in 2..2; d: 1 x 1 y in 3..; 1 x in ..2"},
	{"Min x + y\nst\n c: x >= y\n + 2\n + y\n d: x >= y\n - x <= 1\n x <= y + 3\n y <= 4\nEnd",
		"f1: 1 x 1 y MIN; c: 1 x -1 y -1 y in 2..; d: 1 x -1 y in 0..; -1 x in ..1; 1 x -1 y in ..3; 1 y in ..4"},
	{"Min x + y\nst\n b = 1 -> x <= y\n x <= inf1\n inf1 <= 1\nEnd", "f1: 1 x 1 y MIN; b=true -> 1 x -1 y in ..0; 1 x -1 inf1 in ..0; 1 inf1 in ..1"},
	{"Min x + y\nst\n x >= 2 y\n - x <= 1\nEnd", "line 3: it is unclear where the right side ends"},
	{"Min x + y\nst\n x >= y\n + x\n - y <= 1\nEnd", "line 3: it is unclear where the right side ends"},
	{"Min x + y\nst\n x <= y <= 3\nEnd", "line 3: it is unclear where the right side ends"},
	{"Min x + y\nst\n x <= 1 - y <= 3\nEnd", "line 3: it is unclear where the right side ends"},
	{"Min x + y\nst\n 0 <= x <= y\nEnd", `line 3: expected a number and the end of the line, found "y"`},
	{"Min x\nst\n x <= 5 kg\nEnd", `line 3: "kg" stands only on right sides`},
	{"Min x\nst\n x <= nan\n 2 x <= nan\nEnd", `line 3: "nan" stands only on right sides`},
	{"Min x\nst\n x <=\n c: x >= 1\nEnd", `line 4: expected a number, found "c:"`},
	{"Min x + inf\nst\n x <= inf\nEnd", `line 3: "inf" may be infinity or a variable`},
	{"Min x + inf\nst\n inf >= 1\n - inf <= 2\n x <= +inf\nBounds\n inf <= 3\n -inf <= x <= inf\n free free\nEnd",
		"f1: 1 x 1 inf MIN; 1 inf in 1..; -1 inf in ..2; 1 x in ..; x in ..; inf in 0..3; free in .."},
}

var nameCases = [][2]string{
	{"Min 2 x[New York] + y_(1, -2)\nst\n cap[New York]: x[New York] - z[a - b] >= 1\n my row: y_(1, -2) <= 1\nBin x[New York] y_(1, -2)\nEnd",
		"f1: 2 <x[New York]> 1 <y_(1, -2)> MIN; <cap[New York]>: 1 <x[New York]> -1 <z[a - b]> in 1..; <my row>: 1 <y_(1, -2)> in ..1; <x[New York]> binary; <y_(1, -2)> binary"},
	{"Min 2 New York\nEnd", `line 1: expected "+", "-", the label of an objective or "Subject To", found "York": if "New York" is meant as one name, write "_" for the space`},
	{"Min x\nst\n item 1 >= 1\nEnd", `line 3: expected "+", "-" or a relation such as "<= 1", found "1": if "item 1" is meant as one name`},
	{"Min x\nBounds\n New York <= 1\nEnd", `line 3: expected a relation or "free" after "New", found "York": if "New York"`},
	{"Min multi-objectives\n x penalty: Priority=2\n  2 x\n Obj 2:\n  x\n end time:\n  x\nEnd", "<x penalty>: 2 x MIN; <Obj 2>: 1 x MIN; <end time>: 1 x MIN"},
	{"Minimize\n total cost: x\nst\n max flow: x <= 3\n bound on x: x >= 1\nEnd", "<total cost>: 1 x MIN; <max flow>: 1 x in ..3; <bound on x>: 1 x in 1.."},
	{"Minimize\n max load: x\nEnd", "<max load>: 1 x MIN"},
	{"Minimize multi-objectives\n max load: Priority=1 Weight=1 AbsTol=0 RelTol=0\n  x\nEnd", "<max load>: 1 x MIN"},
	{"Minimize multi-objectives\n max load:\n  x\nEnd", `line 2: "max load" may be a name with a space, or a keyword and a name`},
	{"Min cost: x\nMax gain: y\nst c: x >= 1\nEnd", "cost: 1 x MIN; gain: 1 y MAX; c: 1 x in 1.."},
	{"Min\n f: 2\n x g: x\nEnd", `line 3: "x g" may be a name with a space, or a variable and a name`},
	{"Min 2 a-1 + b-c\nst\n b-c = 1 -> [ a-1 * b-c ] <= 1\n\n\\ c\nBounds\n -1 <= a-1 <= 2\nBinaries\n b-c\nEnd",
		"f1: 2 <a-1> 1 <b-c> MIN; <b-c>=true -> 1 <a-1>*<b-c> in ..1; <a-1> in -1..2; <b-c> binary"},
	{"Min x-y-1\nst\n x-s+y=1\nBinaries x y\nEnd", "f1: 1 x -1 y -1 MIN; 1 x -1 s 1 y in 1..1; x binary; y binary"},
	{"Min x-y\n\n\\ c\nst\n\n x >=\nBinaries x y\nEnd", "line 7: expected a number"},
	{"Min x + flow_a-b\nst\n flow_a-b >= 1\nBinaries x\nEnd", `line 1: the hyphen in "flow_a-b" may be part of a name`},
	{"Min a-b\nst\n x-y >= 1\nBinaries a-b x y\nEnd", `line 3: the hyphen in "x-y"`},
	{"Min x + y\nBounds\n x-y <= 1\nEnd", `line 3: the hyphen in "x-y"`},
	{"Min x1 + x2\nBinaries x1-x2\nEnd", `line 2: the hyphen in "x1-x2"`},
	{"Min a+b\nBinaries a+b\nEnd", `line 2: the name "a+b" holds the operator "+"`},
	{"Min x + y\nBinaries x, y\nEnd", `line 2: "x," would be one name: separate names by spaces`},
	{"Min x[a b] + y\nBinaries x[a\tb],y\nEnd", `line 2: "x[a b],y" would be one name: separate names by spaces`},
	{"Min x + y;\nBinaries x y\nEnd", `line 1: "y;" would be another variable than "y"`},
	{"Min x/2\nBinaries x\nEnd", `line 1: "x/2" would be a name, as the format has no division`},
	{"Min x + 1/3\nBinaries x\nEnd", `line 1: "/3" would be a name, as the format has no division`},
	{"Min 2 (x + y)\nBinaries x y\nEnd", `line 1: "(x" would be a name, as the format has no parentheses`},
	{"Min 2(x+y)\nBinaries x y\nEnd", `line 1: "(x+y)" would be a name, as the format has no parentheses`},
	{"Min abs(x-y)\nBinaries x y\nEnd", `line 1: "abs(x-y)" would be a name, as a sum has no functions`},
	{"Min −x\nBinaries x\nEnd", `line 1: "−x" would be a name, as U+2212`},
	{"Min 2\u00a0x\nBinaries x\nEnd", `line 1: "\u00a0x" would be a name, as U+00A0`},
}

var keywordCases = [][2]string{
	{"Maximize:\n o: x + y\nSubject To:\n c: x <= 2\nBounds:\n -1 <= x <= 3\nGenerals:\n x\nBinaries: y\nEnd:", "o: 1 x 1 y MAX; c: 1 x in ..2; x int in -1..3; y binary"},
	{"Minimize: x\nMaximize: y\ns.t.: x >= 1\nbin: x y\nEnd", "f1: 1 x MIN; f2: 1 y MAX; 1 x in 1..; x binary; y binary"},
	{"Minimize\n x\nMaximize:\n y\nst:\n x >= 1\nBinaries:\n x y\nEnd", "f1: 1 x MIN; f2: 1 y MAX; 1 x in 1..; x binary; y binary"},
	{"Minimize\nx\nMaximize:\ny\nEnd", `line 3: "Maximize" may be a keyword or the name of an objective`},
	{"Min x\nst\n x >= y\nBounds:\n x <= 3\n -2 <= y\n z free\nEnd", "f1: 1 x MIN; 1 x -1 y in 0..; 1 x in ..3; y in -2..; z in .."},
	{"Min\n min: x\n max: y\n gen:\n  x\nst\n bounds: x <= 1\n bin: y >= 1\n end: x = 1\nEnd", "min: 1 x MIN; max: 1 y MIN; gen: 1 x MIN; bounds: 1 x in ..1; bin: 1 y in 1..; end: 1 x in 1..1"},
	{"maximize: 3 x;\nc: x <= 4;\n", "line 1: this looks like the LP format of lp_solve"},
	{"Min\n max\nst\n max - x >= 0\n end - x >= 0\n bin\n + x <= 1\n x +\n gen <= 1\nBounds\n max free\n -1 <=\n end\nEnd",
		"f1: 1 max MIN; 1 max -1 x in 0..; 1 end -1 x in 0..; 1 bin 1 x in ..1; 1 x 1 gen in ..1; max in ..; end in -1.."},
	{"Minimize\n    f: x + 5\n    Maximize\n    g: y\n    st\n    x >= 1\n    Binaries\n    x y\n    End", "f: 1 x 5 MIN; g: 1 y MAX; 1 x in 1..; x binary; y binary"},
	{"Min x + y\nBinaries\n x\n Generals\n y\n End", "f1: 1 x 1 y MIN; x binary; y int"},
	{"Min x + bound + gen\nBinaries\n x\n  Generals\n bound\n gen\n End", "f1: 1 x 1 bound 1 gen MIN; x binary; bound int; gen int"},
	{"Min x + min\nBinaries\n x\n gen\n min\nEnd", `line 4: "gen" may be a keyword or a variable`},
	{"Min x\nBinaries\n max\n x\n semi\nEnd", "f1: 1 x MIN; x binary; max binary"},
	{"Min x + bin\nBinary\nbin\nx\nEnd", "f1: 1 x 1 bin MIN; x binary; bin binary"},
	{"min x + bin\ngeneral\nbin\nx\nend", `line 3: "bin" may be a keyword or a variable`},
	{"Min x + bin\nGeneral\nbin\nx bin\nEnd", `line 3: "bin" may be a keyword or a variable`},
	{"Min x + y\nBinaries\n x\n gen\n y\nEnd", `line 4: "gen" may be a keyword or a variable`},
	{"min\nf:\nmax\ng: x\nst\nmax >= 1\nend", `line 3: "max" may be a keyword or a variable`},
	{"Min\n f:\n max\n g: x\nEnd", `line 3: "max" may be a keyword or a variable`},
	{"Min x + y\nBinaries x Generals y\nEnd", `line 2: the keyword "Generals" must start its line`},
	{"Min x + y\nBinaries\n x\nInts\n y\nEnd", `line 4: "Ints" stands as a keyword does, but is none`},
	{"Min x + end\nGenerals\n x\n end\n", `line 4: the file ends without "End"`},
}

func TestProducts(t *testing.T) { checkSyntax(t, productCases) }

func TestLogic(t *testing.T) { checkSyntax(t, logicCases) }

func TestSidesOfConstraints(t *testing.T) { checkSyntax(t, sideCases) }

func TestNames(t *testing.T) { checkSyntax(t, nameCases) }

func TestKeywords(t *testing.T) { checkSyntax(t, keywordCases) }

func TestNotes(t *testing.T) {
	for text, want := range map[string]string{
		"Max multi-objectives\n 3 x + 2 y\n - z\nEnd":         "lines 2 to 3 are summed into one objective",
		"Max\n 3 x + 2 y\n - 2 x - y\nEnd":                    "lines 2 to 3 are summed into one objective",
		"Max multi-objectives\n f: x + y\n - x\nEnd":          "lines 2 to 3 are summed into one objective",
		"Max\n 3 x + 2 y\n - z\n + [ x * y ] / 2\nEnd":        "",
		"Max\n f: x + y\n - x\nEnd":                           "",
		"Max multi-objectives\n f: x\n + y\n g: x\n - y\nEnd": "",
		"Max\n total gain: x\nEnd":                            `line 2: "total gain" is read as the name of one objective`,
		"Max x\nMin\n y\n + x\nEnd":                           "",
		"Max\n f: + x\n\\* constant term = -2.5 *\\\nst\nEnd": "a comment gives the objective the constant -2.5, which",
		"Max x\nst\n x <= 1 y <= 1\n x <= 2 y <= 2\nEnd":      "line 3 is read as several constraints",
		"Max x\nst\n a: x <= 1 b: y <= 1\nEnd":                "",
		"Max x + bin\nGenerals\nbin\nx\nEnd":                  `line 3: "bin" is read as the variable`,
		"Max x + y\nBinary\nx\ngen\ny\nEnd":                   `line 4: "gen" is read as a keyword`,
	} {
		p, err := parse(t, text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		if len(p.Notes) != min(len(want), 1) || !strings.HasPrefix(strings.Join(p.Notes, ""), want) {
			t.Errorf("%q: got the notes %q, want %q", text, p.Notes, want)
		}
	}
}

func TestTolerancesOfAnySize(t *testing.T) {
	rank := filetest.MustRead(t, "-", "Min a: AbsTol=1e+20 RelTol=1.2e-18\n x\nBin x\nEnd").Objectives()[0].Rank
	if got := rank.AbsTol.String() + " " + rank.RelTol.String(); got != "9223372036854775807 0.000000000000000001" {
		t.Errorf("got %s", got)
	}
}

func TestColonsDoNotHideTheFormat(t *testing.T) {
	filetest.CheckMisleadingExtensions(t, []filetest.Case{{Name: "colons", Text: "Maximize:\n x\nBinaries:\n x\nEnd", Want: "max 1 x"}})
}

// FuzzParse runs the parser alone, which is much faster than with the lowering.
func FuzzParse(f *testing.F) {
	for _, c := range slices.Concat(productCases, logicCases, sideCases, nameCases, keywordCases) {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		var read [2]string
		for i, space := range []string{" ", "\t"} {
			p, err := parse(t, "\n\n"+strings.ReplaceAll(text, " ", space))
			if err == nil {
				read[i] = "program " + describe(p)
			}
		}
		if read[0] != read[1] {
			t.Errorf("got %q with spaces, but %q with tabs", read[0], read[1])
		}
	})
}
