package document

// The field stats measures the effort of a solve. Its members presolve and engines
// claim nothing about the front, so they need no format version of their own.

type (
	stats struct {
		Seconds          seconds        `json:"seconds"`
		ObjectiveClauses int            `json:"objective_clauses"`
		Presolve         *presolveStats `json:"presolve,omitzero"`
		Engines          []engineStats  `json:"engines,omitempty"`
	}
	presolveStats struct {
		Before size           `json:"before"`
		After  size           `json:"after"`
		Steps  []presolveStep `json:"steps"`
	}
	presolveStep struct {
		Name    text `json:"name"`
		Removed size `json:"removed"`
	}
	size struct {
		Variables   int `json:"variables"`
		Constraints int `json:"constraints"`
		Terms       int `json:"terms"`
	}
	engineStats struct {
		Name      text    `json:"name"`
		Share     float64 `json:"share"`
		Work      int64   `json:"work"`
		Points    int64   `json:"points"`
		Zones     int64   `json:"zones"`
		Conflicts int64   `json:"conflicts"`
		Nodes     int64   `json:"nodes"`
		Pivots    int64   `json:"pivots"`
	}
)

func statsOf(r *Result) stats {
	s := stats{Seconds: toSeconds(r.Stats.Elapsed), ObjectiveClauses: r.Stats.ObjectiveClauses}
	search := r.Stats.Search
	if search == nil {
		return s
	}
	if p := search.Presolve; p != nil {
		s.Presolve = &presolveStats{size(p.Before), size(p.After), make([]presolveStep, len(p.Steps))}
		for i, step := range p.Steps {
			s.Presolve.Steps[i] = presolveStep{text(step.Name), size(step.Removed)}
		}
	}
	for _, e := range search.Engines {
		s.Engines = append(s.Engines, engineStats{text(e.Name), e.Share, e.Work, e.Points, e.Zones, e.Conflicts, e.Nodes, e.Pivots})
	}
	return s
}

func (d *decoder) stats() error {
	var s stats
	err := d.decode(&s)
	d.result.Stats = Stats{Elapsed: s.Seconds.duration(), ObjectiveClauses: s.ObjectiveClauses, Search: s.search()}
	return err
}

// search returns nil if the file has neither of the two members.
func (s stats) search() *SearchStats {
	if s.Presolve == nil && len(s.Engines) == 0 {
		return nil
	}
	search := new(SearchStats)
	if p := s.Presolve; p != nil {
		search.Presolve = &PresolveStats{Before: Size(p.Before), After: Size(p.After)}
		for _, step := range p.Steps {
			search.Presolve.Steps = append(search.Presolve.Steps, PresolveStep{Name: string(step.Name), Removed: Size(step.Removed)})
		}
	}
	for _, e := range s.Engines {
		search.Engines = append(search.Engines, EngineStats{
			Name: string(e.Name), Share: e.Share, Work: e.Work,
			Points: e.Points, Zones: e.Zones, Conflicts: e.Conflicts, Nodes: e.Nodes, Pivots: e.Pivots,
		})
	}
	return search
}
