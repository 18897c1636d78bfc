package write

// The files of a grammar.
const (
	RulesFile        = "grammar.dp"
	DependenciesFile = "dependencies.conf"
	TagsetFile       = "tagset.conf"
	ClassesFile      = "lexical_classes.conf"
)

// Text is the content of each file of a grammar.
type Text struct{ Rules, Dependencies, Tagset, Classes string }

// Then returns t with more text after it, file by file.
func (t Text) Then(more Text) Text {
	join := func(first, second string) string {
		if first == "" {
			return second
		}
		return first + "\n" + second
	}
	return Text{join(t.Rules, more.Rules), join(t.Dependencies, more.Dependencies), join(t.Tagset, more.Tagset), join(t.Classes, more.Classes)}
}

// Files returns the text by the name of its file.
func (t Text) Files() map[string]string {
	return map[string]string{RulesFile: t.Rules, DependenciesFile: t.Dependencies, TagsetFile: t.Tagset, ClassesFile: t.Classes}
}
