// Package scaffold makes the files that a new grammar starts from: a small one, a copy of a grammar that
// comes with deppc, or a few lines that take one in.
package scaffold

import (
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/textfile"
)

// Files has the text of each file, by its slash-separated path from the grammar's folder.
type Files map[string]string

//go:embed templates
var templates embed.FS

func template(name string) Files {
	files, folder := Files{}, "templates/"+name
	entries, _ := templates.ReadDir(folder) // it is embedded
	for _, entry := range entries {
		text, _ := templates.ReadFile(folder + "/" + entry.Name())
		files[entry.Name()] = string(text)
	}
	return files
}

// Starter returns a grammar of four rules, with a case.
func Starter() Files { return template("starter") }

// Extension returns a grammar that takes in a shipped one and adds nothing yet.
func Extension(language string) Files {
	files := template("extension")
	for name, text := range files {
		files[name] = strings.ReplaceAll(text, "LANG", language)
	}
	return files
}

// Copy returns a shipped grammar and its cases. A folder that it shares with others, such as ../romance, moves inside its own.
func Copy(language string) (Files, error) {
	loaded, err := load.Read(load.In(grammars.Source()), language+"/grammar.dp")
	if err != nil {
		return nil, err
	}
	var moves []string
	for _, source := range loaded.Paths {
		if folder := path.Dir(source); folder != language {
			moves = append(moves, "../"+folder, folder)
		}
	}
	files := Files{}
	for _, source := range append(loaded.Paths, cases.Shipped(language)...) {
		text, err := fs.ReadFile(grammars.Source(), source)
		if err != nil {
			return nil, err
		}
		name, isOwn := strings.CutPrefix(source, language+"/")
		files[name] = string(text)
		if isOwn {
			files[name] = strings.NewReplacer(moves...).Replace(files[name])
		}
	}
	return files, nil
}

// Write puts the files in a folder, which it makes if need be. If any of them is there already, it writes none.
func (f Files) Write(folder string) error {
	texts := map[string]string{}
	for _, name := range append([]string{"grammar.dp"}, slices.Sorted(maps.Keys(f))...) {
		target := filepath.Join(folder, name)
		if _, err := os.Lstat(target); err == nil {
			return fmt.Errorf("%s is there already, so nothing was written; choose another folder", target)
		}
		texts[target] = f[name]
	}
	for target := range texts {
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return err
		}
	}
	return textfile.WriteFiles(texts)
}
