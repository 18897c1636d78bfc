package segment

import (
	"slices"
	"strings"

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
}

// ReadModel reads what Write wrote. The result may be used only if the reader finishes with no fault.
func ReadModel(r *wire.Reader) *Model {
	weights, ok := linear.NewWeights(r.Bytes())
	forms := r.Texts()
	ok = ok && !slices.ContainsFunc(forms, func(form string) bool { return form == "" || strings.ContainsFunc(form, IsSpace) })
	r.Check(ok)
	if !ok {
		return nil
	}
	return (&Model{weights: weights, lengths: newLengthScores(weights), doubtsStops: r.Flag(), knowsDialogue: true}).WithForms(forms)
}
