package syntax

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// A Word is a token. Its Pos.Offset counts bytes from the start of its [Line].
type Word = lexer.Token

// A List is words with the marks that separate them.
type List = []Word

// Items returns the words of a list without its marks.
func Items(list List) []Word {
	if len(list) == 1 {
		return list
	}
	return slices.DeleteFunc(slices.Clone(list), func(w Word) bool { return w.Type == MarkToken })
}

func isMark(w Word, marks ...string) bool {
	return w.Type == MarkToken && slices.Contains(marks, w.Value)
}

// The kinds of token, other than keywords. The grammar's tags name them without "Token".
const (
	MarkToken         lexer.TokenType = iota + 1 // punctuation, and the words not, maybe, before and next of a tree pattern
	EOLToken                                     // ends each line
	UnknownToken                                 // text that fits nowhere
	IgnoredToken                                 // text that is passed over with a warning
	RelationToken                                // at the start of a step
	TagToken                                     // in tagset.conf, a regular expression
	FeatureToken                                 // a feature's name
	ValueToken                                   // one alternative of a condition, or what an operator sets
	OrToken                                      // the bar between two bracketed groups
	NamelessToken                                // a bracketed group that names no feature
	NumberToken                                  // what follows Recursivity
	NameToken                                    // of a node
	NameOfTestToken                              // the same, before =
	LabelToken                                   // such as nsubj
	PathToken                                    // the rest of a line, which names something
	RelationNameToken                            // the first column of dependencies.conf
	TypeToken                                    // the second
	RelatorLabelToken                            // the fourth
	CommentToken                                 // after the columns
	ShortcutNameToken                            // the first column of tagset.conf
	ClassNameToken                               // with its $, where it is defined
	WordsToken                                   // the rest of a line of a class

	firstKeyword
)

// A Keyword is a word or sign that starts a line and says what it is. Each is also a kind of token.
type Keyword lexer.TokenType

// The keywords. Those from Agreement to Remove are the operators of steps, and those after them are of tree rules.
const (
	NoKeyword      Keyword = 0
	IncludeKeyword         = Keyword(firstKeyword) + iota
	TaggerKeyword
	LexiconKeyword
	UncrossKeyword
	SectionKeyword
	RuleKeyword
	Tree
	Next
	End
	Agreement
	Inherit
	Add
	Declare
	Corr
	Keep
	Recursivity
	Repeat
	NoUniq
	Uniq
	Remove
	Attach
	Relabel
	Promote
	Share
	Correct
)

// spellings has the ways to write each keyword, the usual one first. Letter case does not count.
var spellings = map[Keyword][]string{
	IncludeKeyword: {"Include"}, TaggerKeyword: {"Tagger"}, LexiconKeyword: {"Lexicon"}, SectionKeyword: {"Section"}, RuleKeyword: {"Rule"},
	Tree: {"Tree"}, Next: {"NEXT"}, End: {"%"},
	Agreement: {"Agreement", "Agr"}, Inherit: {"Inherit"}, Add: {"Add"}, Declare: {"Declare"}, Corr: {"Corr"}, Keep: {"Keep"},
	Recursivity: {"Recursivity"}, Repeat: {"Repeat"}, NoUniq: {"NoUniq", "NoUnique"}, Uniq: {"Uniq"}, Remove: {"Remove"},
	Attach: {"Attach"}, Relabel: {"Label"}, Promote: {"Promote"}, Share: {"Share"}, Correct: {"Correct"}, UncrossKeyword: {"Uncross"},
}

// examples has arguments for the keywords that take them.
var examples = map[Keyword]string{
	IncludeKeyword: "nouns.dp", TaggerKeyword: "es", LexiconKeyword: "words.txt", SectionKeyword: "clauses", RuleKeyword: "inverted subject",
	UncrossKeyword: "punct", Tree: "v=VERB -obj-> o",
	Agreement: "gender, number", Inherit: "gender, number", Add: "subj:yes", Declare: "subj:no",
	Corr: "tag:NOUN, lemma:=token", Keep: "role:nmod", Recursivity: "2",
	Attach: "p o nmod", Relabel: "p nmod", Promote: "p case", Share: "s v nsubj", Correct: "v upos:AUX",
}

var keywords = func() map[string]Keyword {
	byName := map[string]Keyword{}
	for keyword, names := range spellings {
		for _, name := range names {
			byName[strings.ToLower(name)] = keyword
		}
	}
	return byName
}()

// KeywordOf returns the keyword that a text spells, or NoKeyword.
func KeywordOf(text string) Keyword {
	if len(text) > len("Recursivity") {
		return NoKeyword
	}
	return keywords[strings.ToLower(text)]
}

// String returns the keyword's usual spelling.
func (k Keyword) String() string {
	if k == NoKeyword {
		return ""
	}
	return spellings[k][0]
}

// example returns a line that starts with the keyword, in quotes.
func (k Keyword) example() string { return `"` + k.String() + ": " + examples[k] + `"` }

// IsDirective reports whether the keyword's line stands between rules, and is an entry of its own.
func (k Keyword) IsDirective() bool { return IncludeKeyword <= k && k <= RuleKeyword }

// mayBeRelation reports whether the keyword is newer than some grammars, which may have a relation of that name.
func (k Keyword) mayBeRelation() bool {
	return TaggerKeyword <= k && k <= Tree || k == Keep || k == Repeat
}

// IsOperator reports whether the keyword's line belongs under a step.
func (k Keyword) IsOperator() bool { return Agreement <= k && k <= Remove }

// IsRevision reports whether the keyword's line belongs under a tree pattern.
func (k Keyword) IsRevision() bool { return Attach <= k && k <= Correct }

// tokenKinds tells participle the kinds of token.
type tokenKinds struct{}

func (tokenKinds) Symbols() map[string]lexer.TokenType {
	symbols := map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Mark": MarkToken, "EOL": EOLToken, "Ignored": IgnoredToken, "Relation": RelationToken, "Tag": TagToken,
		"Feature": FeatureToken, "Value": ValueToken, "Or": OrToken, "Nameless": NamelessToken, "Number": NumberToken,
		"Name": NameToken, "NameOfTest": NameOfTestToken, "Label": LabelToken, "ShortcutName": ShortcutNameToken,
		"RelationName": RelationNameToken, "Type": TypeToken, "RelatorLabel": RelatorLabelToken, "Comment": CommentToken,
		"Relabel": lexer.TokenType(Relabel), // its own spelling is taken
	}
	for keyword := Agreement; keyword <= Correct; keyword++ {
		if keyword != Relabel {
			symbols[keyword.String()] = lexer.TokenType(keyword)
		}
	}
	return symbols
}

func (tokenKinds) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("syntax: a file is split into entries before it is parsed")
}

// A tokenQueue gives participle tokens that have been made already.
type tokenQueue struct {
	tokens []Word
	next   int
}

func (q *tokenQueue) Next() (Word, error) {
	if q.next == len(q.tokens) {
		return lexer.EOFToken(q.tokens[q.next-1].Pos), nil
	}
	q.next++
	return q.tokens[q.next-1], nil
}

// Punctuation gives the tag that each name of a mark stands for, in any grammar that does not declare the name.
var Punctuation = map[string]string{
	"COMMA": "Fc", "PERIOD": "Fp", "COLON": "Fd", "SEMICOLON": "Fx", "ELLIPSIS": "Fs", "DASH": "Fg", "SLASH": "Fh", "PERCENT": "Ft", "SYMBOL": "Fz",
	"QUOTE": "Fe", "OPEN_QUOTE": "Fra", "CLOSE_QUOTE": "Frc", "OPEN_PAREN": "Fpa", "CLOSE_PAREN": "Fpt",
	"OPEN_BRACKET": "Fca", "CLOSE_BRACKET": "Fct", "OPEN_BRACE": "Fla", "CLOSE_BRACE": "Flt",
	"QUESTION": "Fit", "OPEN_QUESTION": "Fia", "EXCLAMATION": "Fat", "OPEN_EXCLAMATION": "Faa",
}
