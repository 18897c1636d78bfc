package documents

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

var (
	docxRoles = roles(map[role]string{
		block: "p", spaced: "tab ptab", lineBreak: "br cr", hyphen: "noBreakHyphen",
		omitted: "del moveFrom Fallback rt", // a Fallback repeats its text box
	})
	odtRoles = roles(map[role]string{
		block: "p h", spaced: "s tab", lineBreak: "line-break",
		omitted: "tracked-changes note annotation ruby-text title desc binary-data scripts forms automatic-styles index-title-template",
	})
	errEncrypted = errors.New("the file is encrypted; save it without a password or DRM")
)

// An archive is a docx, odt or EPUB file. After an error, it reads no more.
type archive struct {
	file     *file
	zip      *zip.Reader
	unpacked uint64
	err      error
}

func openArchive(f *file) *archive {
	f.Encoding = "" // which is for the plain files beside it
	var content *io.SectionReader
	onDisk, _ := f.Content.(*os.File)
	if info, err := onDisk.Stat(); err == nil && info.Mode().IsRegular() {
		content = io.NewSectionReader(onDisk, 0, info.Size())
	} else if whole, err := readWhole(f.Content); err == nil {
		content = io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole)))
	} else {
		return &archive{err: err}
	}
	zipped, err := zip.NewReader(content, content.Size())
	if err != nil { // Word keeps an encrypted file in a container of another kind
		return &archive{err: fmt.Errorf("the file is damaged, encrypted or not %s: %w", f.Format, err)}
	}
	return &archive{file: f, zip: zipped}
}

// read gives members to use, once their sizes are known to be within the limit. The zip library holds each to its size.
func (a *archive) read(use func(io.Reader) error, names ...string) {
	for i := 0; i < len(names) && a.err == nil; i++ {
		info, err := fs.Stat(a.zip, names[i])
		if err != nil || info.IsDir() {
			a.err = fmt.Errorf("the file is damaged or not %s: it has no %q", a.file.Format, names[i])
		} else if header := info.Sys().(*zip.FileHeader); header.Flags&1 != 0 {
			a.err = errEncrypted
		} else if a.unpacked += min(header.UncompressedSize64, maxUnpacked+1); a.unpacked > maxUnpacked {
			a.err = fmt.Errorf("the unpacked text is larger than the limit of %d MiB", maxUnpacked>>20)
		}
	}
	for i := 0; i < len(names) && a.err == nil; i++ {
		member, err := a.zip.Open(names[i])
		if err == nil {
			err = cmp.Or(use(member), member.Close())
		}
		if err != nil {
			a.err = fmt.Errorf("in %s: %w", names[i], err)
		}
	}
}

// unmarshal returns the zero value if there is no such member.
func unmarshal[T any](a *archive, name string) (value T) {
	if a.err == nil && slices.ContainsFunc(a.zip.File, func(member *zip.File) bool { return member.Name == name }) {
		a.read(func(r io.Reader) error { return a.file.newXMLReader(r, nil).decoder.Decode(&value) }, name)
	}
	return value
}

// properties are the Dublin Core metadata that all three formats have, and what each adds.
type properties struct {
	Titles       []phrase `xml:"title"`
	Creators     []phrase `xml:"creator"`
	Dates        []phrase `xml:"date"`
	Created      []phrase `xml:"created"`
	FirstCreator []phrase `xml:"initial-creator"` // in odt, the creator is whoever saved it last
	FirstDate    []phrase `xml:"creation-date"`
}

func (p properties) credits() []core.Field {
	if texts(p.FirstCreator) != nil {
		p.Creators = p.FirstCreator
	}
	return credits(texts(p.Titles), texts(p.Creators), texts(p.Created, p.FirstDate, p.Dates))
}

func (a *archive) readBody(name string, roles map[string]role, p properties) error {
	a.read(func(r io.Reader) error {
		x := a.file.newXMLReader(r, func(e, _ element) role { return roles[e.name] })
		x.meta = p.credits()
		return x.read()
	}, name)
	return a.err
}

func readDocx(f *file) error {
	a := openArchive(f)
	return a.readBody("word/document.xml", docxRoles, unmarshal[properties](a, "docProps/core.xml"))
}

func readODT(f *file) error {
	type odtIndex struct {
		Encrypted  []struct{} `xml:"file-entry>encryption-data"`
		Properties properties `xml:"meta"`
	}
	a := openArchive(f)
	if unmarshal[odtIndex](a, "META-INF/manifest.xml").Encrypted != nil {
		return errEncrypted
	}
	return a.readBody("content.xml", odtRoles, unmarshal[odtIndex](a, "meta.xml").Properties)
}

// epubIndex has what is needed from an EPUB's container, its package and its list of encrypted members.
type epubIndex struct {
	Package    epubItem   `xml:"rootfiles>rootfile"`
	Properties properties `xml:"metadata"`
	Items      []epubItem `xml:"manifest>item"`
	Spine      []epubItem `xml:"spine>itemref"`
	Encrypted  []epubItem `xml:"EncryptedData>CipherData>CipherReference"`
}

type epubItem struct {
	Path  string `xml:"full-path,attr"`
	ID    string `xml:"id,attr"`
	IDRef string `xml:"idref,attr"`
	Href  string `xml:"href,attr"`
	URI   string `xml:"URI,attr"`
}

func readEPUB(f *file) error {
	a := openArchive(f)
	packagePath := unmarshal[epubIndex](a, "META-INF/container.xml").Package.Path
	book := unmarshal[epubIndex](a, packagePath)
	nameOf := map[string]string{}
	for _, item := range book.Items {
		href, _ := url.PathUnescape(item.Href)
		nameOf[item.ID] = path.Join(path.Dir(packagePath), cmp.Or(href, item.Href))
	}
	var chapters []string
	for _, item := range book.Spine {
		chapters = append(chapters, nameOf[item.IDRef])
	}
	if chapters == nil {
		return cmp.Or(a.err, errors.New("the file is damaged or not epub: it lists no chapter"))
	}
	for _, member := range unmarshal[epubIndex](a, "META-INF/encryption.xml").Encrypted {
		if slices.Contains(chapters, member.URI) { // books without DRM list their fonts here
			return errEncrypted
		}
	}
	var text []byte
	a.read(func(r io.Reader) error {
		page, err := f.parseHTML(r)
		if err == nil {
			text = append(text, textOf(page)...)
		}
		return err
	}, chapters...)
	if a.err == nil {
		f.sendBooks(string(text), book.Properties.credits())
	}
	return a.err
}
