package syntax

import "github.com/alecthomas/participle/v2/lexer"

// A TreeRule revises the tree wherever its pattern matches.
type TreeRule struct {
	Pattern   *TreePattern
	Revisions []*Revision
}

// A TreePattern describes words by the arcs between them.
type TreePattern struct {
	Clauses []*Clause `parser:"@@ (';' @@)* EOL"`

	Line      *Line
	Malformed bool // the line has an error, and the pattern holds what came before it
}

// A Clause is a node, or a chain of nodes and links.
type Clause struct {
	Pos   lexer.Position
	Not   bool    `parser:"( @'not'"`
	Maybe bool    `parser:"| @'maybe':Mark )?"`
	First *Node   `parser:"@@"`
	Links []*Link `parser:"@@*"`
}

// A Node stands for one word. It has a name, a test or both. The tag _ is any word.
type Node struct {
	Pos  lexer.Position
	Name Word `parser:"@Name | (@NameOfTest '=')?"`
	Test Test `parser:"@@ ('|' @@)*"`
}

// A Link joins the node before it to another.
type Link struct {
	Pos    lexer.Position
	Dash   string `parser:"( @('-' | '~')"` // ~ follows further heads too
	Labels List   `parser:"  @(Label ('|' Label)*) ('->':Mark | '~>':Mark)"`
	Sign   string `parser:"| @('-->' | '~~>' | '-->>' | 'before' | 'next') )"`
	To     *Node  `parser:"@@"`
}

// A Revision is an operator of a tree rule.
type Revision struct {
	// Arguments are the names of the word and any head, then any label or setting.
	Arguments []Word `parser:"( Attach ':' @(Name Name Label?) | Share ':' @(Name Name Label) | (Relabel | Promote | Correct) ':' @(Name Label) ) EOL"`

	Line *Line // its Keyword says which operator this is
}

// Nodes returns the clause's nodes in order.
func (c *Clause) Nodes() []*Node {
	nodes := []*Node{c.First}
	for _, link := range c.Links {
		nodes = append(nodes, link.To)
	}
	return nodes
}
