//go:build unix

package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mobo-solver/mobo/internal/testkit/corpus"
)

const (
	// fieldModel has the front (0 4), (1 2), (2 0). Looser bounds keep it.
	fieldModel = "Minimize multi-objectives\n f1:\n  +1 x1\n f2:\n  +1 x2\nSubject To\n c1: +2 x1 +1 x2 >= 4\n" +
		"Bounds\n 0 <= x1 <= 9\n 0 <= x2 <= 9\nGenerals\n x1\n x2\nEnd\n"
	fieldSuite = "name\tobjectives\tpoints\thighs\tcpsat\thighs_shortfall\tcpsat_shortfall\n" +
		"toy/front\t2\t3\t>10\t4\t12.5\t0\n" +
		"toy/best\t2\t-\t>10\t>10\t50\t2\n" +
		"new/open\t2\t-\t-\t-\t-\t-\n"
)

// stopped is a script that stands in for a run of mobo with one point and the given bound.
func stopped(bound string) string {
	return `echo '{"status": "partial", "ratio": null, "gap": 0.05, "query": {"epsilon": [0, 0]},
		"objectives": [{"sense": "min"}, {"sense": "min"}], "points": [{"values": [1, 2]}], "bounds": [[` + bound + `]]}'`
}

// setUpField makes a field of three rows, and puts scripts on the PATH that
// stand in for mobo and for the baselines' interpreters. It returns the folder.
func setUpField(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	var err error
	for name, text := range map[string]string{
		"corpus/field/suite.tsv":       fieldSuite,
		"corpus/field/toy/front.lp":    fieldModel,
		"corpus/field/toy/front.front": "0 4\n1 2\n2 0\n",
		"corpus/field/toy/best.lp":     fieldModel,
		"corpus/field/toy/best.best":   "0 5\n2 0\n",
		"corpus/field/new/open.lp":     fieldModel,
		"baseline/peer.py":             "",
		"bin/whole":                    `printf 'o 0 4\no 1 2\no 2 0\nc seconds 2.000\ns OPTIMUM FOUND\n'`,
		"bin/ends":                     `printf 'o 0 4\no 2 0\nc seconds 10.0\ns SATISFIABLE\n'`,
		"bin/hasty":                    `printf 'o 0 4\nc seconds 1\ns OPTIMUM FOUND\n'`,
		"bin/crash":                    `exit 1`,
		"bin/stopped":                  stopped("0, 0"),
		"bin/overbold":                 stopped("1, 0"),
	} {
		if strings.HasPrefix(name, "bin/") {
			text = "#!/bin/sh\n" + text + "\n"
		}
		path := filepath.Join(dir, name)
		err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o700))
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv(corpus.DirVariable, filepath.Join(dir, "corpus"))
	t.Setenv("PATH", filepath.Join(dir, "bin")+":"+os.Getenv("PATH"))
	return dir
}

func TestFieldAgainstRecordedBaselines(t *testing.T) {
	setUpField(t)
	expect(t, "field|--mobo=stopped|--jobs=2", 0,
		`toy/front 1 valid - - 5.00 \d+ >10 33.33 >10 12.50 4.00 0.00 \*0.200\n`,
		`toy/best 1 best - - 5.00 \d+ >10 45.00 >10 50.00 >10 2.00 -\n`,
		`new/open 1 - - - 5.00 \d+ >10 0.00 - - - - -\n`,
		`all 3 \d+ 0/3 26.11 0/2 31.25 1/2 1.00 \*0.200\n`,
		`gap is at most 10% on 3`, `better baseline's on 2: toy/front, toy/best`, `not faster on 1: toy/front`)
	expect(t, "field|--list|--where=best<=4", 0, `^toy/front\n$`)
	expect(t, "field|--list|--suite=field,tune|--match=open$", 0, `^new/open\n$`)
	expect(t, "field|--list|--suite=tune|--match=^routing", 0, `^(routing/n\d+\n){3}$`)
}

func TestFieldIsSavedAsASuite(t *testing.T) {
	saved := filepath.Join(setUpField(t), "saved")
	const figures = `\d+ >10 33.33 >10 16.67 2.00 0.00 \*0.100\n`
	race := "field|--mobo=stopped|--match=open|--baseline=highs=ends|--baseline=cpsat=whole|--save=" + saved
	expect(t, race, 0, figures)
	expect(t, "field|--mobo=stopped|--suite="+saved, 0, `new/open 1 valid .*`+figures)
	expect(t, race, 1, `file exists`)
}

func TestFieldFindsWrongAnswers(t *testing.T) {
	setUpField(t)
	expect(t, "field|--mobo=overbold|--baseline=highs=ends", 1,
		`toy/front: mobo: the bound set excludes \(0 4\) of the reference front`,
		`new/open: mobo: the bound set excludes \(0 4\) of highs`)
	expect(t, "field|--mobo=overbold|--match=best", 1, `mobo: the bound set excludes \(0 5\) of the best known points`)
	expect(t, "field|--mobo=stopped|--baseline=cpsat=hasty", 1,
		`toy/front: cpsat: misses 2 of the 3 points`, `new/open: cpsat: the front excludes \(1 2\) of mobo`)
	expect(t, "field|--mobo=stopped|--match=open|--baseline=highs=hasty|--baseline=cpsat=whole", 1,
		`runs:\n new/open: highs: the front excludes .*\n$`)
	expect(t, "field|--mobo=crash|--match=front|--baseline=highs=crash", 1, `toy/front .* FAILED 100.00 FAILED 100.00 4.00`)
}

func TestFieldWithRealMobo(t *testing.T) {
	plot := filepath.Join(setUpField(t), "plot.svg")
	expect(t, "field|--baseline=highs=ends|--loosen=1000000|--plot-caps=1,20|--plot="+plot, 0,
		`toy/front 3 front 0\.\d+ 1 \S+ \d+ \d\S+ 0.00 >10 16.67 4.00 0.00 \d\S+ 0.00 \d`,
		`toy/best 3 best `, `new/open 3 best `, `Speed-up on loose: \d\S+ on the 3 rows`,
		`\nmobo 0.01 s: .* 3.16 s: 0.00% 10 s: 0.00%\n`, `\nhighs 1 s: 11.11% 10 s: 11.11%\n`)
	if picture, err := os.ReadFile(plot); err != nil || !strings.Contains(string(picture), ">highs<") {
		t.Errorf("the plot has no curve of highs: %v", err)
	}
}

func TestFieldAgainstAnotherMobo(t *testing.T) {
	setUpField(t)
	expect(t, "field|--mobo=stopped|--other=overbold|--match=front", 1,
		`toy/front 1 valid .* WRONG 100.00`, `toy/front: other: the bound set excludes`)
}

func TestFieldBadUsage(t *testing.T) {
	setUpField(t)
	for args, want := range map[string]string{
		"toy":                `unexpected argument "toy"`,
		"--where=mip":        `a column of highs, cpsat, best`,
		"--jobs=0":           `--jobs must be at least 1`,
		"--loosen=-1":        `--loosen must not be negative`,
		"--plot=a.txt":       `--plot: "a.txt" does not end in`,
		"--plot=none/a.png":  `--plot: none is not a folder`,
		"--plot-caps=0":      `--plot-caps: 0 is not between`,
		"--baseline=glpk=py": `--baseline: "glpk=py" is not NAME=PYTHON`,
	} {
		expect(t, "field|"+args, 2, want)
	}
}
