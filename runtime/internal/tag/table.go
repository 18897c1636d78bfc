package tag

import (
	"hash/maphash"
	"iter"
	"math"
	"math/bits"

	"github.com/deppc/deppc/runtime/internal/prefetch"
	"github.com/deppc/deppc/runtime/internal/wire"
)

// A table has a list for each of many keys. The lists stay as a tagger file has them, each just after its key:
// that is a fifth of the size of a map, and a lookup waits for memory only twice.
type table struct {
	records string // as writeLists wrote them
	// slots is a hash table, at most half full. A slot has where a record starts, and in its other bits some of the key's hash.
	slots     []uint32
	startBits uint32
}

// tableOf returns the table of some lists.
func tableOf[T listItem](lists map[string][]T, write func(T, *wire.Writer), read func(*wire.Reader)) table {
	var w wire.Writer
	writeLists(&w, lists, write)
	return readTable(wire.NewReader(string(w.Bytes)), read)
}

// readTable reads what writeLists wrote. It calls read to check each item.
func readTable(r *wire.Reader, read func(*wire.Reader)) table {
	all := r.Rest()
	r.Check(len(all) < math.MaxInt32)
	count := r.Count()
	t := table{slots: make([]uint32, 1<<bits.Len(uint(2*count))), startBits: 1<<bits.Len(uint(len(all))) - 1}
	previous := ""
	for i := range count {
		start, key := len(all)-len(r.Rest()), r.Text()
		r.Check(i == 0 || previous < key)
		previous = key
		for range r.Below(maxAnalyses) {
			read(r)
		}
		if r.Failed() {
			break
		}
		at, check := t.place(key)
		for t.slots[at] != 0 {
			at = t.after(at)
		}
		t.slots[at] = check | uint32(start)
	}
	t.records = all[:len(all)-len(r.Rest())]
	return t
}

// place returns the first slot in which a key may be, and the part of its hash that a slot has.
func (t *table) place(key string) (at, check uint32) {
	hash := maphash.String(seed, key)
	return uint32(hash) & uint32(len(t.slots)-1), uint32(hash>>32) &^ t.startBits
}

// expect says that a key will soon be looked for.
func (t *table) expect(key string) {
	if at, _ := t.place(key); t.slots != nil {
		prefetch.At(&t.slots[at])
	}
}

func (t *table) after(at uint32) uint32 { return (at + 1) & uint32(len(t.slots)-1) }

// A list is the items under one key, still to be read.
type list struct {
	wire.Checked
	length int
}

// find also serves the zero table, which has no key.
func (t *table) find(key string) (found list, ok bool) {
	_, found, ok = t.findStored(key)
	return found, ok
}

// findStored also returns the table's own copy of the key.
func (t *table) findStored(key string) (stored string, found list, ok bool) {
	for at, check := t.place(key); t.slots != nil && t.slots[at] != 0; at = t.after(at) {
		if t.slots[at]&^t.startBits != check {
			continue
		}
		if stored, found := t.record(at); stored == key {
			return stored, found, true
		}
	}
	return "", list{}, false
}

func (t *table) record(at uint32) (key string, items list) {
	items.Checked = wire.Checked(t.records[t.slots[at]&t.startBits:])
	key = items.Text()
	items.length = items.Number()
	return key, items
}

// all gives each key with its list, in no set order.
func (t *table) all() iter.Seq2[string, list] {
	return func(yield func(string, list) bool) {
		for at, slot := range t.slots {
			if slot != 0 && !yield(t.record(uint32(at))) {
				return
			}
		}
	}
}
