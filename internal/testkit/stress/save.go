package stress

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Save writes a fault to a folder: the model, the commands, the starts, the results that
// the steps gave, the whole error, and the case for Load.
func (f *Fault) Save(dir string) error {
	description, err := json.Marshal(f.Case)
	if err != nil {
		return err
	}
	name, text := f.Case.file()
	files := map[string]string{name: text, "commands.sh": f.Case.Commands(), "fault.txt": f.String() + "\n", "case.json": string(description) + "\n"}
	for step, result := range f.Results {
		if file, err := write(result, f.Case.Steps[step].Packing); err == nil { // the fault may be that it cannot be written
			files[f.Case.savedName(step)] = file.String()
		}
	}
	for step, s := range f.Case.Steps {
		if s.StartSeed != 0 {
			files[f.Case.startName(step)] = f.Case.startTable(step, f.Results).text
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}

// Load reads the case.json of a saved fault.
func Load(path string) (*Case, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	c := new(Case)
	if err := json.Unmarshal(text, c); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if c.Model == nil || len(c.Steps) == 0 {
		return nil, fmt.Errorf("%s is not the case of a fault", path)
	}
	return c, nil
}

func (c *Case) savedName(step int) string { return "saved-" + c.resultName(step) }

func (c *Case) resultName(step int) string {
	return fmt.Sprintf("%d.json%s", step+1, c.Steps[step].Packing)
}

// File returns the text of the model's file.
func (c *Case) File() string {
	_, text := c.file()
	return text
}

// Commands returns a shell script that does what the case does. No command can
// stop at a given event, so the script takes the saved result of such a solve.
func (c *Case) Commands() string {
	var script strings.Builder
	if !c.ByFile {
		script.WriteString("# The tester built this model through the Go API.\n")
	}
	for step, s := range c.Steps {
		if s.Stop == (Stop{}) {
			fmt.Fprintln(&script, c.Command(step))
		} else {
			fmt.Fprintf(&script, "# Stopped at %v: %s\ncp %s %s\n", s.Stop, c.Command(step), c.savedName(step), c.resultName(step))
		}
	}
	return script.String()
}

// Command returns the command line of a step.
func (c *Case) Command(step int) string {
	s := c.Steps[step]
	words := []string{"mobo", string(s.Command)}
	if s.Command == solveCommand {
		words = append(words, c.solveArguments(step)...)
	}
	for _, input := range s.Inputs {
		words = append(words, c.resultName(input))
	}
	if s.MaxPoints > 0 {
		words = append(words, fmt.Sprint("--max-points ", s.MaxPoints))
	}
	if s.Form != "" {
		words = append(words, "--solutions "+string(s.Form))
	}
	return strings.Join(append(words, "-o", c.resultName(step)), " ")
}

// solveArguments returns all that comes before the name of the result to resume.
func (c *Case) solveArguments(step int) []string {
	s := c.Steps[step]
	name, _ := c.file()
	words := []string{name, "--threads " + s.Flags.value("threads", "1")}
	for _, flag := range s.Flags.without("threads") {
		words = append(words, strings.TrimSpace("--"+flag.Name+" "+flag.Value))
	}
	for _, b := range objectiveBounds(c.Model) {
		words = append(words, fmt.Sprintf("--bound '%s'", b))
	}
	if s.StartSeed != 0 {
		words = append(words, "--start "+c.startName(step))
	}
	if s.Checkpoints {
		words = append(words, fmt.Sprint("--checkpoint-interval ", checkpointInterval.Seconds()))
	}
	if len(s.Inputs) > 0 {
		words = append(words, "--resume")
	}
	return words
}
