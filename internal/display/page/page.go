// Package page writes a result as one interactive HTML file that needs no network.
//
// Names reach the page only as escaped text or as JSON, and the scripts put
// them into text nodes only. A content security policy that allows just the
// page's own script and style backs that up.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"strconv"
	"strings"

	"github.com/mobo-solver/mobo"
	"github.com/mobo-solver/mobo/internal/display/report"
)

//go:embed web/page.html web/page.css web/*.js
var web embed.FS

// fact is a figure of the run, for the head of the page.
type fact struct{ Name, Value string }

// Write writes the page of r.
func Write(w io.Writer, r *mobo.Result) error {
	layout, err := template.ParseFS(web, "web/page.html")
	if err != nil {
		return err
	}
	style, err := joined("web/*.css")
	if err != nil {
		return err
	}
	script, err := joined("web/*.js")
	if err != nil {
		return err
	}
	script += "start();\n"
	verdict, claim, _ := strings.Cut(report.Summary(r), ":")
	return layout.Execute(w, map[string]any{
		"Model":       report.Printable(r.Model.Name),
		"Status":      r.Status,
		"Verdict":     verdict,
		"Claim":       claim,
		"Facts":       facts(r),
		"Adjustments": adjustments(r),
		"Data":        newData(r),
		"Style":       template.CSS(style),
		"Script":      template.JS(script),
		"Policy":      fmt.Sprintf("default-src 'none'; img-src data:; style-src %s; script-src %s", hashSource(style), hashSource(script)),
	})
}

// joined returns the files as one. The scripts are modules with distinct
// top-level names, so without their import lines they form a single module.
// Each import must therefore fit on one line.
func joined(pattern string) (string, error) {
	paths, err := fs.Glob(web, pattern)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, path := range paths {
		content, err := web.ReadFile(path)
		if err != nil {
			return "", err
		}
		for line := range strings.Lines(string(content)) {
			if !strings.HasPrefix(line, "import ") {
				// A browser drops carriage returns before it checks the hash.
				text.WriteString(strings.TrimRight(line, "\r\n") + "\n")
			}
		}
	}
	return text.String(), nil
}

func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func adjustments(r *mobo.Result) []string {
	sentences := make([]string, len(r.Adjustments))
	for i, sentence := range r.Adjustments {
		sentences[i] = report.Printable(sentence)
	}
	return sentences
}

func facts(r *mobo.Result) []fact {
	var list []fact
	if len(r.Objectives) == 1 && len(r.Bounds) == 1 && r.Status != mobo.StatusExact {
		list = append(list, fact{"Proven bound", r.Bounds[0][0].String()})
	}
	if r.Gap != nil && r.Status != mobo.StatusExact {
		list = append(list, fact{"Gap", report.GapText(r.Gap)}, fact{"Ranges of the gap", report.RangesText(r)})
	}
	if len(r.Objectives) > 0 { // or else the model was never read
		list = append(list,
			fact{"Objectives", strconv.Itoa(len(r.Objectives))},
			fact{"Variables", strconv.Itoa(r.Model.Variables)},
			fact{"Constraints", strconv.Itoa(r.Model.Constraints)},
			fact{"Solving time", secondsText(r.Stats.Elapsed)})
	}
	return list
}
