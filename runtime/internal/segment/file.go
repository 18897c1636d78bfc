package segment

import (
	"maps"
	"slices"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/linear"
	"github.com/deppc/deppc/runtime/internal/wire"
)

// Write puts the model in a tagger file.
func (m *Model) Write(w *wire.Writer) {
	w.Text(string(m.weights.Bytes()))
	var forms []string
	for form, why := range m.listed {
		if why != listedStart {
			forms = append(forms, form)
		}
	}
	slices.Sort(forms)
	w.Texts(forms)
	w.Flag(m.doubtsStops)
	w.Texts(slices.Sorted(maps.Keys(m.reporting)))
}

// ReadModel reads what Write wrote. The result may be used only if the reader finishes with no fault.
func ReadModel(r *wire.Reader, isFormat4 bool) *Model {
	weights, ok := linear.NewWeights(r.Bytes())
	forms := r.Texts()
	ok = ok && !slices.ContainsFunc(forms, func(form string) bool { return form == "" || core.HasSpace(form) })
	r.Check(ok)
	if !ok {
		return nil
	}
	m := &Model{weights: weights, lengths: newLengthScores(weights), doubtsStops: r.Flag(), isFormat4: isFormat4}
	if !isFormat4 {
		m.reporting = setOf(r.Texts())
	}
	return m.WithForms(forms)
}

func setOf(words []string) map[string]bool {
	set := make(map[string]bool, len(words))
	for _, word := range words {
		set[word] = true
	}
	return set
}
