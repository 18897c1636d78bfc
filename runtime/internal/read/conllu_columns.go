package read

import (
	"encoding/binary"
	"math/bits"
)

// The columns of CoNLL-U.
const (
	columnID = iota
	columnForm
	columnLemma
	columnUPOS
	columnXPOS
	columnFeats
	columnHead
	columnLabel
	columnDeps
	columnMisc
	conlluColumns
)

// columns is a line of CoNLL-U, with the places of its tabs.
type columns struct {
	line string
	tabs [16]int // a power of two, so that an index is quick to wrap
}

// split reports whether the line has ten columns, with none empty before HEAD.
func (c *columns) split(line string) bool {
	c.line = line
	if len(line) < 8 || c.findTabs() != conlluColumns-1 {
		return false
	}
	t := &c.tabs
	return t[0] > 0 && t[1]-t[0] > 1 && t[2]-t[1] > 1 && t[3]-t[2] > 1 && t[4]-t[3] > 1 && t[5]-t[4] > 1
}

// findTabs counts the tabs of a line of at least eight bytes, and notes their places if there is room for them all.
// It tests eight bytes at a time: columns are too short for IndexByte to pay.
func (c *columns) findTabs() (count uint) {
	note := func(eight uint64, at int) {
		const lowBits, tabs = 0x7f7f7f7f7f7f7f7f, 0x0909090909090909
		eight ^= tabs // a tab is now a zero byte, and only such a byte gets its high bit set below
		for found := ^(eight&lowBits + lowBits | eight | lowBits); found != 0; found &= found - 1 {
			c.tabs[count%uint(len(c.tabs))] = at + bits.TrailingZeros64(found)>>3
			count++
		}
	}
	line, at := c.line, 0
	for ; at < len(line)-8; at += 8 {
		note(binary.LittleEndian.Uint64([]byte(line[at:at+8])), at)
	}
	seen := at + 8 - len(line) // of the last eight bytes
	note(binary.LittleEndian.Uint64([]byte(line[len(line)-8:]))>>(8*seen), at)
	return count
}

// span returns a run of columns, which are neither the first nor the last.
func (c *columns) span(first, last int) string { return c.line[c.tabs[first-1]+1 : c.tabs[last]] }
func (c *columns) get(column int) string       { return c.span(column, column) }
func (c *columns) misc() string                { return c.line[c.tabs[columnMisc-1]+1:] }
