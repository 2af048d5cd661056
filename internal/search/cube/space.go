package cube

// Encoding is a hash of a model as Boolean variables, with the constraints and objectives on them.
//
// A model's fingerprint does not do for this. It stays the same when a later release finds tighter
// bounds for an integer, and so numbers the bits otherwise. Cubes of different encodings never combine.
type Encoding string

// Space is the variables that cubes are made of: those of one model.
type Space struct {
	Encoding  Encoding
	Variables int
}

// Whole returns the cube without literals.
func (s Space) Whole() Cube { return Cube{Encoding: s.Encoding} }

// Fits reports whether c is of another encoding, or else has only variables that there are.
func (s Space) Fits(c Cube) bool {
	for _, l := range c.Literals {
		if c.Encoding == s.Encoding && int(l.Var()) >= s.Variables {
			return false
		}
	}
	return true
}
