package lp_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// layouts holds one model as each tool sets it, and as people do. A to D stand for
// variables, and R for the name of a row.
var layouts = map[string]string{
	"Gurobi": "Minimize multi-objectives\n  R: Priority=2 Weight=1 AbsTol=0 RelTol=0\n   A\n  g: Priority=1 Weight=1 AbsTol=0 RelTol=0\n   B + 2 C\n" +
		"Subject To\n R: D - A\n   + B <= 3\n q: C = 1 -> A >= 1\nBounds\n -infinity <= A <= 4\n B free\n D <= 1\nBinaries\n C D\nGenerals\n A B\n" +
		"SOS\n R: S1 :: A:1 B:2\nGeneral Constraints\n R: A = MAX ( B , C )\nEnd\n",
	"CPLEX": "Minimize\n R: A + 2 B +\n      C\nSubject To\n R: D - A <= 3\nBounds\n      B Free\n 0 <= C <= 1\nBinaries\n C  D \nGenerals\n A  B \n" +
		"SOS\n R: S1 :: A : 1\n  B : 2\nEnd\n",
	"GLPK":  "Minimize\n R: + A + 2 B\n + C\n\nSubject To\n R: + D - A <= 3\n\nBounds\n B free\n A >= 1\n\nGenerals\n A\n B\n C\n D\n\nEnd\n",
	"HiGHS": "min\n R: +1 A +2 B +1 C \nst\n R: +1 D -1 A <= +3\nbounds\n B free\n A <= 4\nbin\n C\n D\ngen\n A\n B\nsemi\nend\n",
	"Pyomo": "min \nR:\n+1 A\n+2 B\n+1 C\n\ns.t.\n\nc_u_c_:\n+1 D\n-1 A\n<= 3\n\nbounds\n   -inf <= B <= +inf\ngeneral\n  A\n  B\nbinary\n  C\n  D\n" +
		"SOS\n\nR: S1::\n  A:1\n  B:2\nend\n",
	"PuLP":    "Minimize\nR: A + 2 B\n + C\nSubject To\nR: D - A <= 3\nBounds\n B free\n A <= 4\nGenerals\nA\nB\nBinaries\nC\nD\nSOS\nS1:: \n A: 1\n B: 2\nEnd\n",
	"JuMP":    "minimize\nR: 1 A + 2 B + 1 C\nsubject to\nR: 1 D - 1 A <= 3\nBounds\nB free\nA >= 1\nGeneral\nA\nB\nBinary\nC\nD\nEnd\n",
	"by hand": "Minimize\n  A\nSubject To\n  B - A >= 0\n  C + D <= 1\n  A >= B\n  2 <= D + B\nBounds\n  B free\nBinary\n  C D\nGeneral\n  A\n  B\nEnd\n",
	"flat":    "minimize\nA\nmaximize\n2\nB\nsubject to\nB - A >= 0\nC\n+ D <= 1\nbounds\nB free\nbinary\nC D\ngeneral\nA\nB\nend\n",
}

var awkwardNames = append(strings.Fields("max min st end bin gen semi sos bounds bound free inf infinity general binary integer "+
	"minimum maximum scenario pwl subject such lazy user Max MIN End ST Bin S1 e1 weight"), "x[a b]", "y(1, 2)", "arc_0-1", "New-York", "end-1")

// A file must give the model that it gives with plain names. Only without
// indentation may it be refused, and then by cause.
func TestAwkwardNamesInEachLayout(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for tool, layout := range layouts {
		named := func(names []string) string {
			return placeholders.ReplaceAllStringFunc(layout, func(p string) string { return names[strings.Index("ABCDR", p)] })
		}
		plain := []string{"v0", "v1", "v2", "v3", "v4"}
		reference, err := parse(t, named(plain))
		if err != nil {
			t.Fatalf("%s: %v", tool, err)
		}
		model := describe(reference)
		for range 300 {
			names := slices.Clone(plain)
			var renames []string
			for i, k := range random.Perm(len(awkwardNames))[:len(names)] {
				if random.IntN(2) == 0 {
					names[i] = awkwardNames[k]
					renames = append(renames, plain[i], enclosed(names[i]))
				}
			}
			p, err := parse(t, named(names))
			if err != nil {
				if !mayRefuse(tool, names) || !strings.Contains(err.Error(), " may be ") {
					t.Errorf("%s with %v: %v", tool, names, err)
				}
				continue
			}
			if got, want := describe(p), strings.NewReplacer(renames...).Replace(model); got != want {
				t.Errorf("%s with %v:\n got %s\nwant %s", tool, names, got, want)
			}
		}
	}
}

var placeholders = regexp.MustCompile(`\b[A-DR]\b`)

// mayRefuse reports whether the names can make a file in this layout ambiguous.
func mayRefuse(tool string, names []string) bool {
	switch tool {
	case "PuLP", "JuMP":
		return slices.Contains(names[:4], "Bin") || names[1] != "v1" && slices.Contains(names[:4], "free")
	case "by hand":
		return slices.Contains(names, "inf") || slices.Contains(names, "infinity")
	}
	return tool == "flat"
}
