package write

import (
	"hash/maphash"
	"io"
	"strconv"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/draw"
)

// A Page holds printed sentences until it is their turn to be written. Their ids are settled only
// then, by a Numberer: a worker does not know which sentences come before its own.
type Page struct {
	text      []byte
	ids       []idPlace
	images    []draw.Image // in place of text, since they make one picture
	sentences int
}

// An idPlace says where a page has the id of a sentence. It is empty for a sentence that is to be numbered.
type idPlace struct{ sentence, start, end int }

// An idPrinter is a Printer that prints ids.
type idPrinter interface {
	// lastID returns the offsets of the id that Append last printed, if that is for a Numberer to settle.
	lastID() (start, end int, ok bool)
}

// An idMark makes a printer an idPrinter.
type idMark struct {
	start, end int
	marked     bool
}

func (m *idMark) lastID() (start, end int, ok bool) { return m.start, m.end, m.marked }

// Reset empties the page and keeps its storage.
func (p *Page) Reset() { *p = Page{text: p.text[:0], ids: p.ids[:0]} }

// Print adds a sentence to the page.
func (p *Page) Print(printer Printer, s *core.Sentence) {
	p.sentences++
	if svg, ok := printer.(draw.SVG); ok {
		p.images = append(p.images, svg.Draw(s))
		return
	}
	if 8*len(p.text) > 7*cap(p.text) { // append would grow it by only a quarter, and so make more garbage
		p.text = append(make([]byte, 0, 2*len(p.text)), p.text...)
	}
	p.text = printer.Append(p.text, s)
	if printer, ok := printer.(idPrinter); ok {
		if start, end, ok := printer.lastID(); ok {
			p.ids = append(p.ids, idPlace{p.sentences, start, end})
		}
	}
}

// PrintUncounted adds a sentence that has no words, and so no number.
func (p *Page) PrintUncounted(printer Printer, s *core.Sentence) { p.text = printer.Append(p.text, s) }

// PrintEmpty adds the reply to a line that has no sentence. The problem is empty for a blank line.
func (p *Page) PrintEmpty(format *Format, problem string) {
	if format.Name == "json" && problem != "" {
		p.text = appendString(append(p.text, `{"words":[],"arcs":[],"error":`...), problem)
		p.text = append(p.text, "}\n"...)
		return
	}
	p.text = append(p.text, format.empty...)
}

// An Output writes pages, one after another.
type Output struct {
	To      io.Writer
	ids     Numberer
	picture draw.Document
}

// Write writes the text of the next page, and holds its images for Flush.
func (o *Output) Write(p *Page) (err error) {
	if text := o.ids.Settle(p); len(text) > 0 {
		_, err = o.To.Write(text)
	}
	for i := 0; i < len(p.images) && err == nil; i++ {
		err = o.picture.Add(p.images[i])
	}
	return err
}

// Flush writes the images so far as one picture.
func (o *Output) Flush() error { return o.picture.Flush(o.To) }

// maxRememberedIDs keeps a Numberer to some 5 MB. Ids that count from 1 take no memory at all.
const maxRememberedIDs = 200_000

// A Numberer gives each sentence of one output an id of its own. A sentence that has none gets its
// position, from 1. One whose id was used before gets a hyphen and its position after that id.
// The zero value is ready for the first page.
type Numberer struct {
	sentences int
	counted   int             // the ids from 1 to this one have been used
	used      map[uint64]bool // the hashes of other ids
	added     []byte          // what the page in hand gains
	starts    []int           // by id: where its part of that starts
}

// Settle completes the ids of the next page, and returns its text.
func (n *Numberer) Settle(p *Page) []byte {
	n.added, n.starts = n.added[:0], n.starts[:0]
	for _, place := range p.ids {
		n.starts = append(n.starts, len(n.added))
		n.complete(p.text[place.start:place.end], n.sentences+place.sentence)
	}
	n.sentences += p.sentences
	// The text is moved up in place, from its end.
	end, added := len(p.text), n.added
	p.text = append(p.text, added...)
	for i := len(p.ids) - 1; len(added) > 0; i-- {
		at := p.ids[i].end
		copy(p.text[at+len(added):], p.text[at:end])
		copy(p.text[at+n.starts[i]:], added[n.starts[i]:])
		end, added = at, added[:n.starts[i]]
	}
	return p.text
}

// complete appends to n.added what must follow an id to make it new.
func (n *Numberer) complete(id []byte, position int) {
	if start := len(n.added); len(id) == 0 {
		n.added = appendNumber(n.added, position)
		id = n.added[start:]
	}
	if !n.claim(id) {
		n.added = appendNumber(append(n.added, '-'), position)
	}
}

// SettleAt is Settle for a page of one sentence, which was picked from this position of a corpus.
func (n *Numberer) SettleAt(p *Page, position int) []byte {
	n.sentences = position - 1
	return n.Settle(p)
}

var idSeed = maphash.MakeSeed()

// claim reports whether the id is new, and remembers it.
func (n *Numberer) claim(id []byte) bool {
	hash, number := maphash.Bytes(idSeed, id), countingNumber(id)
	switch {
	case n.used[hash] || 0 < number && number <= n.counted:
		return false
	case number == n.counted+1:
		n.counted++
	case n.used == nil:
		n.used = map[uint64]bool{hash: true}
	case len(n.used) < maxRememberedIDs:
		n.used[hash] = true
	}
	return true
}

// countingNumber returns the value of an id such as 17, and 0 for any other.
func countingNumber(id []byte) int {
	if id[0] < '1' || id[0] > '9' {
		return 0
	}
	number, _ := strconv.Atoi(string(id))
	return number
}

// appendNumber is strconv.AppendInt, made quick for the positions of words.
func appendNumber(out []byte, n int) []byte {
	switch {
	case n < 10:
		return append(out, byte('0'+n))
	case n < 100:
		return append(out, byte('0'+n/10), byte('0'+n%10))
	}
	return strconv.AppendInt(out, int64(n), 10)
}
