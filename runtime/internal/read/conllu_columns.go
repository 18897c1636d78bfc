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
	line  string
	tabs  [16]int // a power of two, so that an index is quick to wrap
	block [64]byte
}

// split reports whether the line has ten columns, with none empty before HEAD.
func (c *columns) split(line string) bool {
	c.line = line
	if c.findTabs() != conlluColumns-1 {
		return false
	}
	t := &c.tabs
	return t[0] > 0 && t[1]-t[0] > 1 && t[2]-t[1] > 1 && t[3]-t[2] > 1 && t[4]-t[3] > 1 && t[5]-t[4] > 1
}

// findTabs counts the tabs of the line, and notes their places if there is room for them all.
// Columns are too short for IndexByte to pay, and too uneven for a branch on each byte. So it first makes a mask with a bit for each tab.
func (c *columns) findTabs() (count uint) {
	for start := 0; start < len(c.line); start += len(c.block) {
		b := &c.block
		length := copy(b[:], c.line[start:])
		mask := tabBits(b[:]) | tabBits(b[8:])<<8 | tabBits(b[16:])<<16 | tabBits(b[24:])<<24 |
			tabBits(b[32:])<<32 | tabBits(b[40:])<<40 | tabBits(b[48:])<<48 | tabBits(b[56:])<<56
		mask &= 1<<length - 1 // the rest is of an earlier line
		for ; mask != 0; mask &= mask - 1 {
			c.tabs[count%uint(len(c.tabs))] = start + bits.TrailingZeros64(mask)
			count++
		}
	}
	return count
}

// tabBits has a bit for each of the first eight bytes that is a tab.
func tabBits(text []byte) uint64 {
	const lowBits, tabs, gather = 0x7f7f7f7f7f7f7f7f, 0x0909090909090909, 0x0002040810204081
	eight := binary.LittleEndian.Uint64(text) ^ tabs // a tab is now a zero byte, and only such a byte gets its high bit set below
	return ^(eight&lowBits + lowBits | eight | lowBits) * gather >> 56
}

// span returns a run of columns, which are neither the first nor the last.
func (c *columns) span(first, last int) string { return c.line[c.tabs[first-1]+1 : c.tabs[last]] }
func (c *columns) get(column int) string       { return c.span(column, column) }
func (c *columns) misc() string                { return c.line[c.tabs[columnMisc-1]+1:] }
