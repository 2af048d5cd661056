package sat

import (
	"github.com/mobo-solver/mobo/internal/kernel/network"
	"github.com/mobo-solver/mobo/internal/problem/linear"
	"github.com/mobo-solver/mobo/internal/problem/logic"
	"github.com/mobo-solver/mobo/internal/search/params"
)

// This file is the variant behind --encoding network, which follows the paper of
// Guerreiro et al. It encodes each objective as it is written, by the selection
// networks of package network. Core boosting, totalizers, BiOptSat and objective-space
// cuts are off. Solution tightening stays on.

func newNetworkWorker(p *linear.Problem, seed uint64, set *params.Set) *Worker {
	w := newWorker(p, seed, set.Without(params.SATCoreBoosting, params.SATTotalizers, params.SATBiOptSat, params.SATCuts, params.SATCoreFaces))
	w.networks = true
	return w
}

// networkEncoding is the network of one objective in the solver. The network makes its
// variables through it, as a [network.Formula], so that drop knows which they are.
type networkEncoding struct {
	*network.Sum
	encoder *encoder
	vars    []logic.Var
}

func newNetworkEncoding(e *encoder, terms []logic.Term) *networkEncoding {
	n := &networkEncoding{encoder: e}
	n.Sum = network.NewSum(n, terms)
	return n
}

func (n *networkEncoding) NewVar() logic.Var {
	v := n.encoder.solver.NewVar()
	n.vars = append(n.vars, v)
	return v
}

func (n *networkEncoding) AddClause(lits ...logic.Lit) { n.encoder.addClause(lits...) }

// drop makes all variables of the network true. That satisfies its clauses, so
// the solver can forget them.
func (n *networkEncoding) drop() {
	for _, v := range n.vars {
		n.encoder.solver.AddClause(v.Pos())
	}
}
