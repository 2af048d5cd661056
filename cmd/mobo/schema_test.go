package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/mobo-solver/mobo"
)

func parseJSON(t *testing.T, text string) any {
	t.Helper()
	value, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	must(t, err)
	return value
}

// resultSchema compiles the published schema, after edit has changed it.
func resultSchema(t *testing.T, edit func(any)) *jsonschema.Schema {
	t.Helper()
	const name = "result.schema.json"
	document := parseJSON(t, contentOf(t, "../../docs/"+name))
	edit(document)
	compiler := jsonschema.NewCompiler()
	must(t, compiler.AddResource(name, document))
	schema, err := compiler.Compile(name)
	must(t, err)
	return schema
}

// forbidUnknownFields makes a schema refuse the fields that it does not describe.
func forbidUnknownFields(schema any) {
	node, _ := schema.(map[string]any)
	for child := range maps.Values(node) {
		forbidUnknownFields(child)
	}
	if node["type"] == "object" && node["properties"] != nil {
		node["additionalProperties"] = false
	}
}

func TestSchemaDescribesRealOutput(t *testing.T) {
	schema := resultSchema(t, forbidUnknownFields)
	a, wide := tempFile(t, "a.opb", modelA), tempFile(t, "wide.opb", wideModel(40))
	none := tempFile(t, "none.opb", modelA+"+1 x1 >= 2 ;\n")
	ties := tempFile(t, "ties.opb", "min: 0.5 x1 +0.5 x2 ;\nmax: 1 x1 +1 x2 ;\n")
	for name, c := range map[string]struct {
		status mobo.Status
		holds  string // shows that the case reaches the field that it is for
		args   []string
	}{
		"exact":                    {mobo.StatusExact, `"ratio": 1,`, []string{"solve", a}},
		"approximate":              {mobo.StatusApproximate, `"epsilon":[1,0.5]`, []string{"solve", wide, "-e", "1,50%"}},
		"short list":               {mobo.StatusPartial, `"stopped_by": null`, []string{"solve", a, "--max-points", "2"}},
		"infeasible":               {mobo.StatusInfeasible, `"points": []`, []string{"solve", none}},
		"stopped while reading":    {mobo.StatusUnknown, `"stopped_by": "time"`, []string{"solve", a, "-t", "0"}},
		"out of memory":            {"", `"stopped_by": "memory"`, []string{"solve", wide, "--memory-limit", "32M"}},
		"out of time":              {"", `"stopped_by": "time"`, []string{"solve", wide, "-t", "0.1"}},
		"rounds":                   {mobo.StatusExact, `"epsilon":[10,10]`, []string{"solve", a, "--algorithm", "intre"}},
		"cubes":                    {mobo.StatusPartial, `"literals":[`, []string{"report", "../../internal/result/resultfile/testdata/cubes0.json"}},
		"integers":                 {mobo.StatusExact, `"sense":"max"`, []string{"solve", "../../examples/fleet.lp"}},
		"bounds":                   {mobo.StatusExact, `"at_least":2`, []string{"solve", a, "--bound", "f1>=2", "--bound", "f2<=16"}},
		"all solutions":            {mobo.StatusExact, `"more_solutions":true`, []string{"solve", ties, "--all-solutions", "--max-solutions", "1"}},
		"compact":                  {mobo.StatusExact, `"set":[[`, []string{"solve", "../../examples/fleet.lp", "--solutions", "compact"}},
		"compact with a state":     {mobo.StatusApproximate, `"state"`, []string{"solve", wide, "-e", "1,50%", "--solutions", "compact"}},
		"compact unread":           {mobo.StatusUnknown, `"variables": []`, []string{"solve", a, "-t", "0", "--solutions", "compact"}},
		"no solutions":             {mobo.StatusExact, `"solution_count":2`, []string{"solve", ties, "--all-solutions", "--solutions", "none"}},
		"fractions":                {mobo.StatusExact, `"solution_form": "named"`, []string{"solve", mixture, "--step", "0.25", "--literal-numbers"}},
		"compact fractions":        {mobo.StatusExact, `,0.25]`, []string{"solve", mixture, "--step", "water=0.25", "--solutions", "compact"}},
		"tolerances":               {mobo.StatusExact, `"relative":0.05`, []string{"solve", a, "--lexicographic", "--tolerance=f1=1", "--tolerance=f1=5%", "--tolerance=file"}},
		"lexicographic":            {mobo.StatusExact, `"lexicographic"`, []string{"solve", a, "--lexicographic"}},
		"lexicographic infeasible": {mobo.StatusInfeasible, `"lexicographic"`, []string{"solve", none, "--lexicographic"}},
	} {
		t.Run(name, func(t *testing.T) {
			p := run(t, exitDelivered, "", slices.Concat(c.args, []string{"--format", "json"})...)
			// Where a limit ends the run, the status depends on the machine.
			if got := p.result().Status; c.status != "" && got != c.status {
				t.Errorf("the status is %s, want %s", got, c.status)
			}
			wantIn(t, &p.stdout, c.holds)
			must(t, schema.Validate(parseJSON(t, p.stdout.String())))
		})
	}
}

func TestSchemaDescribesShardsAndMerges(t *testing.T) {
	schema := resultSchema(t, forbidUnknownFields)
	wide, dir := tempFile(t, "wide.opb", wideModel(10)), t.TempDir()
	// write runs mobo, and returns the path of its result.
	write := func(name string, status mobo.Status, holds []string, args ...string) string {
		t.Helper()
		path := filepath.Join(dir, name)
		p := run(t, exitDelivered, "", append(args, "--format", "json", "-o", path)...)
		if got := p.result().Status; got != status {
			t.Errorf("%s: the status is %s, want %s", name, got, status)
		}
		wantIn(t, &p.stdout, holds...)
		must(t, schema.Validate(parseJSON(t, contentOf(t, path))))
		return path
	}
	coarse := write("coarse.json", mobo.StatusApproximate, []string{`"state"`}, "solve", wide, "-e", "10%", "-j", "1")
	first := write("0.json", mobo.StatusPartial, []string{`{"index":0,"count":2}`, `"from"`}, "solve", wide, "--resume", coarse, "--shard", "0/2")
	second := write("1.json", mobo.StatusPartial, []string{`{"index":1,"count":2}`, `"from"`}, "solve", wide, "--resume", coarse, "--shard", "1/2")
	half := write("half.json", mobo.StatusPartial, []string{`"state"`}, "merge", coarse, first)
	for _, form := range []string{"compact", "none"} {
		write(form+".json", mobo.StatusPartial, []string{"\"spare\": [\n"}, "report", first, "--max-points", "2", "--solutions", form)
	}
	write("merged.json", mobo.StatusExact, nil, "merge", first, second)
	write("resumed.json", mobo.StatusExact, nil, "solve", wide, "--resume", half)
}

func TestSchemaDescribesCheckpoints(t *testing.T) {
	schema := resultSchema(t, forbidUnknownFields)
	wide := tempFile(t, "wide.opb", wideModel(40))
	for _, flags := range [][]string{nil, {"--shard", "1/2"}} {
		path := filepath.Join(t.TempDir(), "checkpoint.json")
		p := newProcess(t, append([]string{"solve", wide, "-j", "1", "-o", path, "--checkpoint-interval", "10ms"}, flags...)...)
		must(t, p.Start())
		// The run cannot finish, so whatever it writes is a checkpoint.
		ended := make(chan error, 1)
		go func() { ended <- p.Wait() }()
		for text := ""; !strings.Contains(text, `"state"`); {
			select {
			case err := <-ended:
				t.Fatalf("%q ended with %v\n%s", flags, err, &p.stderr)
			case <-time.After(5 * time.Millisecond):
			}
			if data, err := os.ReadFile(path); err == nil {
				text = string(data)
				must(t, schema.Validate(parseJSON(t, text)))
			}
		}
		must(t, p.Process.Kill())
		if <-ended == nil {
			t.Errorf("%q finished, so its file was no checkpoint", flags)
		}
	}
}

func TestSchemaRefusesDamageButNotNewFields(t *testing.T) {
	schema := resultSchema(t, func(any) {})
	good := run(t, exitDelivered, modelA, "solve", "-", "--format", "json", "--bound", "f1<=9").stdout.String()
	for _, c := range []struct {
		old, new string
		valid    bool
	}{
		{`"stats":`, `"later": 1, "stats":`, true},
		{`"stats":`, `"later":`, false},
		{`"format_version": 1`, `"format_version": 2`, false},
		{`"stopped_by": null`, `"stopped_by": "error"`, true},
		{`"solutions":`, `"differences":`, false},
		{`"exact"`, `"optimal"`, false},
		{`"exact"`, `"infeasible"`, false},
		{`"ratio": 1,`, `"ratio": 1.5,`, false},
		{`"front"`, `"lexicographic"`, false},
		{`"at_most":9`, `"at_most":9,"at_least":1`, false},
		{`"values":[2,17]`, `"values":["2",17]`, false},
		{`"stats":`, `"shard": {"index":0,"count":2}, "stats":`, true},
		{`"stats":`, `"shard": {"index":0,"count":0}, "stats":`, false},
		{`"stats":`, `"state": {"checksum":""}, "stats":`, false},
		{`"x3":1`, `"x3":0`, false},
		{`"x3":1`, `"x3":0.5`, false},
	} {
		if !strings.Contains(good, c.old) {
			t.Fatalf("no %s in:\n%s", c.old, good)
		}
		if err := schema.Validate(parseJSON(t, strings.Replace(good, c.old, c.new, 1))); (err == nil) != c.valid {
			t.Errorf("with %s for %s: got %v, want valid = %v", c.new, c.old, err, c.valid)
		}
	}
}
