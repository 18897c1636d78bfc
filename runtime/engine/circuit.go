package engine

// For each new state, a worker must find out which of a thousand tests its words pass. But a new state differs from
// a known one in a feature or two, and so in few tests. The tests are therefore wired up as one Boolean circuit:
// atoms are its inputs, each All, Any or Not is a gate, and equal parts share a gate. To work out a state, take
// the gates' values for the known one, flip the atoms that differ, and follow each flip only as far as it changes a gate.

import (
	"encoding/binary"
	"slices"
)

// A circuit's first gates are the masks, by their numbers.
type circuit struct {
	gates []gate
	known map[string]int32 // by kind and inputs; only while it is built
}

type gate struct {
	kind    gateKind
	inputs  []int32
	outputs []int32       // the gates that have it as an input
	filters []filterOfSet // the places in filters that a word fits if the gate is on
}

type gateKind uint8

const (
	anyGate gateKind = iota // also an atom, which has no inputs and is set from outside
	allGate
	notGate
)

// gateOf returns the gate of that kind with those inputs.
func (c *circuit) gateOf(kind gateKind, inputs ...int32) int32 {
	slices.Sort(inputs)
	inputs = slices.Compact(inputs)
	if len(inputs) == 1 && kind != notGate {
		return inputs[0]
	}
	key := []byte{byte(kind)}
	for _, input := range inputs {
		key = binary.AppendUvarint(key, uint64(input))
	}
	number, ok := c.known[string(key)]
	if !ok {
		number = int32(len(c.gates))
		c.known[string(key)] = number
		c.gates = append(c.gates, gate{})
		c.connect(number, kind, inputs)
	}
	return number
}

// newInput returns a gate that is set from outside, as an atom is, but has no mask.
func (c *circuit) newInput() int32 {
	c.gates = append(c.gates, gate{})
	return int32(len(c.gates) - 1)
}

func (c *circuit) connect(number int32, kind gateKind, inputs []int32) {
	c.gates[number].kind, c.gates[number].inputs = kind, inputs
	for _, input := range inputs {
		c.gates[input].outputs = append(c.gates[input].outputs, number)
	}
}

func (c *circuit) constant(on bool) int32 {
	if on {
		return c.gateOf(allGate)
	}
	return c.gateOf(anyGate)
}

// A reading is which gates are on for one state, and the filter bits that follow from that.
type reading struct {
	on      []uint64
	filters []filterBits
}

func (r *reading) isOn(gate int32) bool { return r.on[gate/64]>>(gate%64)&1 != 0 }

// blank returns the reading of a word that passes no atom.
func (c *circuit) blank(sets int) reading {
	r := reading{make([]uint64, len(c.gates)/64+1), make([]filterBits, sets)}
	for number := range c.gates {
		c.set(&r, int32(number), c.gates[number].result(&r))
	}
	return r
}

// set turns a gate on or off, and then those that it feeds.
func (c *circuit) set(r *reading, number int32, on bool) {
	if r.isOn(number) == on {
		return
	}
	r.on[number/64] ^= 1 << (number % 64)
	g := &c.gates[number]
	for i := range g.filters {
		r.filters[g.filters[i].set].flip(&g.filters[i].filterBits)
	}
	for _, output := range g.outputs {
		next := &c.gates[output]
		pushed := on != (next.kind == notGate)
		if r.isOn(output) == pushed { // as most are
			continue
		}
		// One input is enough to turn on an anyGate, or to turn off an allGate.
		if next.kind == notGate || on == (next.kind == anyGate) || next.result(r) == pushed {
			c.set(r, output, pushed)
		}
	}
}

func (g *gate) result(r *reading) bool {
	for _, input := range g.inputs {
		if r.isOn(input) != (g.kind == allGate) {
			return g.kind == anyGate
		}
	}
	return g.kind != anyGate
}
