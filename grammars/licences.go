package grammars

import (
	"embed"
	"path"
	"strings"
)

//go:embed licences/*.txt
var licences embed.FS

// WithLicences returns a tagger's notice, followed by the texts of those of its licences that ask to be passed on in full.
func WithLicences(notice string) string {
	files, _ := licences.ReadDir("licences") // they are embedded
	whole := notice
	for _, file := range files {
		if name := strings.TrimSuffix(file.Name(), ".txt"); strings.Contains(notice, " "+name) {
			text, _ := licences.ReadFile(path.Join("licences", file.Name()))
			whole += "\n## " + name + "\n\n" + string(text)
		}
	}
	return whole
}
