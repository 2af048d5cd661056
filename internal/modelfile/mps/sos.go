package mps

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/mobo-solver/mobo/internal/modelfile/input"
	"github.com/mobo-solver/mobo/internal/modelfile/program"
)

// A special ordered set is listed in a section, SOS or SETS, or its columns stand
// between markers in COLUMNS. In a section it has a head and then its members:
//
//	head    S1 or S2, then any of the word SOS, a name and a priority
//	member  [SET] COLUMN WEIGHT, where a colon may join the last two
//
// A member without a weight has its position for one. Between markers, weights
// are the coefficients in the row that REFROW names, if there is one.

// sosState is what reading the sets has to remember.
type sosState struct {
	listing        bool // the current section has begun a set
	headIndent     int  // of that set
	betweenMarkers bool
	marked         []int // the sets that markers gave
	reference      string
	referenceLine  int
}

// widthOf returns 1 for "S1", 2 for "S2", and 0 for any other word.
func widthOf(word []byte) int {
	if input.EqualFold(word, "S1") || input.EqualFold(word, "S2") {
		return int(word[1] - '0')
	}
	return 0
}

func (p *parser) openSet(name []byte, width int) error {
	if len(name) > input.MaxTokenLength {
		return input.ErrTokenTooLong
	}
	p.Sets = append(p.Sets, program.SOS{Name: string(name), Line: p.in.Number, Width: width})
	return p.Count(1)
}

// sosRecord reads the head of a set, or members.
func (p *parser) sosRecord(f fields) error {
	code, _ := input.CutWord(f[0]) // a split at gaps may have joined it to the name
	if !p.sos.listing && widthOf(code) == 0 {
		return input.Expected("S1 or S2", f[0])
	}
	if p.sos.listing {
		members, err := p.members(f)
		// A column or a set may be named S1 too.
		isMember := err == nil && (p.in.Indent() > p.sos.headIndent || len(f) == 2 && p.isColumn(f[0]))
		if widthOf(code) == 0 || isMember {
			return p.addMembers(members, err)
		}
	}
	name := splitWords(nil, f.joined())[1:]
	if len(name) > 1 && input.EqualFold(name[0], "SOS") {
		name = name[1:]
	}
	p.sos.listing, p.sos.headIndent = true, p.in.Indent()
	return p.openSet(bytes.TrimRight(name[:min(len(name), 1)].joined(), ":"), widthOf(code))
}

// members returns those that a record lists.
func (p *parser) members(f fields) ([]program.Member, error) {
	set := &p.Sets[len(p.Sets)-1]
	if last := f[len(f)-1]; !p.isColumn(last) {
		if i := bytes.LastIndexByte(last, ':'); i > 0 {
			f = append(f[:len(f)-1:len(f)-1], last[:i], last[i+1:])
		}
	}
	if len(f) == 3 || len(f) == 5 {
		if name := string(f[0]); name != set.Name && !input.EqualFold(f[0], "SOS") {
			return nil, fmt.Errorf("expected a column without a space and a weight, or before those the name of the set, found %q", name)
		}
		f = f[1:]
	}
	if len(f) == 1 {
		id, err := p.knownColumn(f[0])
		return []program.Member{{Column: id, Weight: program.Whole(int64(len(set.Members) + 1))}}, err
	}
	if len(f) != 2 && len(f) != 4 {
		return nil, errors.New("expected a column and a weight")
	}
	var members []program.Member
	for ; len(f) > 0; f = f[2:] {
		id, err := p.knownColumn(f[0])
		if err != nil {
			return nil, err
		}
		weight, err := parseNumber(f[1])
		if err != nil {
			return nil, err
		}
		members = append(members, program.Member{Column: id, Weight: weight})
	}
	return members, nil
}

// addMembers adds to the last set, unless reading the members has failed.
func (p *parser) addMembers(members []program.Member, err error) error {
	if err != nil {
		return err
	}
	set := &p.Sets[len(p.Sets)-1]
	set.Members = append(set.Members, members...)
	return p.Count(len(members))
}

// openMarkedSet reads the head "[S1|S2] NAME" of a marker. Without a type, the set is an SOS1.
func (p *parser) openMarkedSet(head fields) error {
	head = splitWords(nil, head.joined())
	width := widthOf(head[0])
	switch {
	case p.sos.betweenMarkers:
		return errors.New("the last set has no marker 'SOSEND'")
	case width == 0 && len(head) > 1:
		return input.Expected("S1 or S2", head[0])
	case len(head) == 1 && p.in.Indent() > 2: // the name, whatever it looks like
		width = 1
	}
	p.sos.betweenMarkers, p.sos.marked = true, append(p.sos.marked, len(p.Sets))
	return p.openSet(head[len(head)-1], max(width, 1))
}

// addMarkedMember adds a column to the last set, unless the record before did.
func (p *parser) addMarkedMember(id program.ColumnID) error {
	members := p.Sets[len(p.Sets)-1].Members
	if len(members) > 0 && members[len(members)-1].Column == id {
		return nil
	}
	return p.addMembers([]program.Member{{Column: id, Weight: program.Whole(int64(len(members) + 1))}}, nil)
}

// referenceRow reads the record of REFROW.
func (p *parser) referenceRow(f fields) error {
	if p.sos.reference != "" {
		return errors.New("REFROW may name one row only")
	}
	p.sos.reference, p.sos.referenceLine = string(f.joined()), p.in.Number
	return nil
}

// onlyGivesWeights reports whether an N row is there for REFROW, and is no objective.
func (p *parser) onlyGivesWeights(r program.RowID) bool {
	if p.Rows[r].Name != p.sos.reference {
		return false
	}
	objective, _ := p.mainObjective()
	return r != objective
}

// weighMarkedSets gives the sets between markers their weights from the reference row.
func (p *parser) weighMarkedSets() error {
	if p.sos.reference == "" {
		return nil
	}
	r, err := p.row([]byte(p.sos.reference))
	if err != nil {
		return input.AtLine(p.sos.referenceLine, err)
	}
	weights := map[program.ColumnID]program.Number{}
	for _, e := range p.Entries {
		if e.Row == r {
			weights[e.Column] = e.Coef
		}
	}
	for _, set := range p.sos.marked {
		members := p.Sets[set].Members
		for i, member := range members {
			members[i].Weight = weights[member.Column]
		}
	}
	return nil
}
