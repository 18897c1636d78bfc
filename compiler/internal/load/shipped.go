package load

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/grammars"
)

func isLanguage(name string) bool {
	return len(name) == 2 && slices.Contains(grammars.Languages(), name)
}

// includeShipped takes in a grammar that comes with deppc. Its rules go where the Include line is.
// Its .conf files go before the user's, which can therefore use, extend and replace their names.
func (l *loader) includeShipped(language string) error {
	if l.Shipped != "" {
		return fmt.Errorf("a grammar can include only one of those that come with deppc, and this one has %s already", l.Shipped)
	}
	l.Shipped = language
	from := origin{open: In(grammars.Source()), folder: language, shipped: true}
	g := l.Syntax
	relations, shortcuts, classes := g.Relations, g.Shortcuts, g.Classes
	g.Relations, g.Shortcuts, g.Classes = nil, nil, nil
	for _, kind := range ConfKinds {
		if err := l.include(from, ConfNames[kind], kind); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	g.Relations, g.Shortcuts, g.Classes = append(g.Relations, relations...), append(g.Shortcuts, shortcuts...), append(g.Classes, classes...)
	return l.include(from, "grammar.dp", syntax.RuleFile)
}

// setTagger notes the tagger that a line names. The last one read counts.
func (l *loader) setTagger(from origin, d *syntax.Directive) {
	tagger := d.Path.Value
	switch {
	case isLanguage(tagger):
	case from.shipped: // its files are not on the user's disk
		tagger = l.Shipped
	default:
		tagger = from.pathOf(from.resolve(tagger))
		if isLanguage(tagger) {
			tagger = "./" + tagger
		}
	}
	if !from.shipped {
		l.taggerLine = d.Line
	} else if l.taggerLine != nil && tagger != l.Syntax.Tagger {
		l.Faults.Warnf(diag.Ignored, l.taggerLine.Start(), "this line is ignored: %s names its own tagger; move this line below its Include", l.Shipped)
	}
	l.Syntax.Tagger = tagger
}
