package tagger

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"strings"
	"unsafe"

	"github.com/deppc/deppc/runtime/internal/segment"
	"github.com/deppc/deppc/runtime/internal/tag"
	"github.com/deppc/deppc/runtime/internal/wire"
)

// A tagger file is a first line with the format's version, the two models, and a CRC-32 of all that.
// The weights mean something only with the features that they were learned for, so those are part of the format.
const (
	signature = "deppc tagger "
	version   = "4"
)

func (m *models) encode() []byte {
	w := &wire.Writer{Bytes: []byte(signature + version + "\n")}
	m.segment.Write(w)
	m.tag.Write(w)
	return binary.LittleEndian.AppendUint32(w.Bytes, crc32.ChecksumIEEE(w.Bytes))
}

func decode(name, data string) (*models, error) {
	line, body, _ := strings.Cut(data, "\n")
	found, isTagger := strings.CutPrefix(line, signature)
	switch {
	case !isTagger:
		return nil, fmt.Errorf(`%s is not a tagger; expected a file from "deppc learn tagger"`, name)
	case found == version+"\r":
		return nil, fmt.Errorf("%s is a damaged tagger: its line ends were converted, but it is a binary file", name)
	case found != version:
		return nil, fmt.Errorf("%s is in tagger format %.20q; this program reads format %s", name, found, version)
	}
	bytes := unsafe.Slice(unsafe.StringData(data), len(data)) // a copy would take longer than the check
	end := len(data) - crc32.Size
	if len(body) < crc32.Size || crc32.ChecksumIEEE(bytes[:end]) != binary.LittleEndian.Uint32(bytes[end:]) {
		return nil, fmt.Errorf("%s is a damaged tagger: it was cut short or changed", name)
	}
	r := wire.NewReader(body[:len(body)-crc32.Size])
	m := &models{segment.ReadModel(r), tag.ReadModel(r)}
	if err := r.Finish(); err != nil {
		return nil, fmt.Errorf("%s is a damaged tagger: %w", name, err)
	}
	return m, nil
}
