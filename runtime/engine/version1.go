package engine

// A CompiledRule is a rule's function and when to call it, in generated code of version 1.
type CompiledRule struct {
	Rule
	Apply func(*Matcher)
	Again int // how many more times it is applied in a row
	Cue   Cue
}

// A Cue lists, for three words in a row, atoms of which each must pass one. Before or After is
// empty where anything will do, and First in Before stands for the start of the sentence.
type Cue struct{ Before, Word, After []int32 }

// stepsOf treats each rule of version 1, whose one function has all its steps, as a single step.
func stepsOf(rules []CompiledRule) []Step {
	steps := make([]Step, len(rules))
	for i := range rules {
		r := &rules[i]
		steps[i] = Step{
			Rule: &r.Rule, Again: r.Again, Apply: r.Apply,
			Before: anyOf(r.Cue.Before), Word: anyOf(r.Cue.Word), After: anyOf(r.Cue.After),
		}
	}
	return steps
}

func anyOf(atoms []int32) Test {
	if len(atoms) == 0 {
		return nil
	}
	var test Any
	for _, atom := range atoms {
		test = append(test, Mask(atom))
	}
	return test
}
