package ir

// A Holder is embedded in the public grammar type. It lets deppc's own tools reach the IR,
// and adds nothing to that type's API.
type Holder struct{ grammar *Grammar }

// Hold returns the holder of g.
func Hold(g *Grammar) Holder { return Holder{g} }

func (h Holder) held() *Grammar { return h.grammar }

// Of returns the IR of a compiler.Grammar.
func Of(public interface{ held() *Grammar }) *Grammar { return public.held() }
