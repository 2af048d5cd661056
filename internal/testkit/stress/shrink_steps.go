package stress

import (
	"slices"
	"strings"
)

// dropSteps takes out a step, the last first. Those that read its result read its first input instead.
func dropSteps(c *Case) []func() {
	var list changes
	for i, s := range slices.Backward(c.Steps) {
		needed := len(s.Inputs) == 0 && slices.ContainsFunc(c.Steps, func(later Step) bool {
			return later.Command != solveCommand && !slices.ContainsFunc(later.Inputs, func(input int) bool { return input != i })
		})
		// One shard cannot stand in for a merge that is sharded anew, as it keeps its own share.
		needed = needed || s.Command == mergeCommand && slices.ContainsFunc(c.Steps, func(later Step) bool {
			return later.Flags.has("shard") && slices.Contains(later.Inputs, i)
		})
		list.addIf(len(c.Steps) > 1 && !needed, func() { c.dropStep(i) })
	}
	return list
}

func (c *Case) dropStep(dropped int) {
	instead := c.Steps[dropped].Inputs
	c.Steps = slices.Delete(c.Steps, dropped, dropped+1)
	for i, s := range c.Steps {
		var inputs []int
		for _, input := range s.Inputs {
			switch {
			case input < dropped:
				inputs = append(inputs, input)
			case input > dropped:
				inputs = append(inputs, input-1)
			case len(instead) > 0:
				inputs = append(inputs, instead[0])
			}
		}
		c.Steps[i].Inputs = inputs
	}
}

func dropInputs(c *Case) []func() {
	var list changes
	for i, s := range c.Steps {
		for j := range s.Inputs {
			list.addIf(s.Command == solveCommand || len(s.Inputs) > 1, func() { c.Steps[i].Inputs = slices.Delete(s.Inputs, j, j+1) })
		}
	}
	return list
}

// calmSolves takes away what a command cannot repeat, and the starts.
func calmSolves(c *Case) []func() {
	var list changes
	for i := range c.Steps {
		s := &c.Steps[i]
		list.addIf(s.Stop != Stop{}, func() { s.Stop = Stop{} })
		list.addIf(s.StartSeed != 0, func() { s.StartSeed = 0 })
		list.addIf(s.Progress, func() { s.Progress = false })
		list.addIf(s.Checkpoints, func() { s.Checkpoints = false })
	}
	return list
}

func useDefaultForms(c *Case) []func() {
	var list changes
	for i := range c.Steps {
		s := &c.Steps[i]
		list.addIf(s.Form != "", func() { s.Form = "" })
		list.addIf(s.Packing != "", func() { s.Packing = "" })
	}
	return list
}

func usePlainWording(c *Case) []func() {
	var list changes
	w := &c.Wording
	list.addIf(w.Totals, func() { w.Totals = false })
	list.addIf(w.Thirds, func() { w.Thirds = false })
	list.addIf(w.LooseBound != "", func() { w.LooseBound = "" })
	return list
}

// dropFlags begins with the last, so that threads go while the engine is still fixed.
// dropFlags drops a parameter from all solves at once. Shards that differ in one
// have shares that do not fit together, which would be another fault.
func dropFlags(c *Case) []func() {
	var list changes
	seen := map[Flag]bool{}
	for i, s := range c.Steps {
		for j, flag := range s.Flags {
			list.addIf(flag.Name != "param", func() { c.Steps[i].Flags = slices.Delete(s.Flags, j, j+1) })
			list.addIf(flag.Name == "param" && !seen[flag], func() { c.dropEverywhere(flag) })
			seen[flag] = true
		}
	}
	slices.Reverse(list)
	return list
}

func (c *Case) dropEverywhere(flag Flag) {
	for i, s := range c.Steps {
		c.Steps[i].Flags = slices.DeleteFunc(s.Flags, func(f Flag) bool { return f == flag })
	}
}

// simplifyFlags tries one ε for all objectives, and two threads in place of more.
func simplifyFlags(c *Case) []func() {
	var list changes
	for _, s := range c.Steps {
		for j, flag := range s.Flags {
			values := strings.Split(flag.Value, ",")
			for _, value := range values {
				list.addIf(flag.Name == "epsilon" && len(values) > 1, func() { s.Flags[j].Value = value })
			}
			list.addIf(flag.Name == "threads" && flag.Value != "1" && flag.Value != "2", func() { s.Flags[j].Value = "2" })
		}
	}
	return list
}

// useFile makes the case read the very file that is saved for its commands.
func useFile(c *Case) []func() {
	var list changes
	list.addIf(!c.ByFile, func() { c.ByFile = true })
	return list
}

// dropEpsilon takes objective k out of each list of ε.
func (c *Case) dropEpsilon(k int) {
	for _, s := range c.Steps {
		if values := strings.Split(s.Flags.value("epsilon", ""), ","); len(values) > 1 {
			s.Flags[s.Flags.index("epsilon")].Value = strings.Join(slices.Delete(values, k, k+1), ",")
		}
	}
}
