package textfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A Path is a file to read.
type Path struct {
	Name     string
	InFolder bool // nobody named it, so it may be passed over if it is not text
}

// List puts each folder's files in its place: at any depth, in the order of their names, and without the hidden ones,
// which include the lock files of Microsoft Office. Links to files are followed, and links to folders are not.
// Any other name stands as it is.
func List(names ...string) (paths []Path, err error) {
	for _, name := range names {
		if info, err := os.Stat(name); name == "-" || err != nil || !info.IsDir() {
			paths = append(paths, Path{Name: name})
			continue
		}
		before := len(paths)
		_ = filepath.WalkDir(name+string(filepath.Separator)+".", func(path string, entry fs.DirEntry, err error) error {
			isHidden := err == nil && (strings.HasPrefix(entry.Name(), ".") && entry.Name() != "." || strings.HasPrefix(entry.Name(), "~$"))
			switch {
			case isHidden && entry.IsDir():
				return filepath.SkipDir
			case err != nil || !isHidden && isFile(path, entry): // a folder that cannot be listed is reported when it is opened
				paths = append(paths, Path{path, true})
			}
			return nil
		})
		if len(paths) == before {
			return nil, fmt.Errorf("the folder %s has no file", name)
		}
	}
	return paths, nil
}

func isFile(path string, entry fs.DirEntry) bool {
	if entry.Type()&fs.ModeSymlink == 0 {
		return entry.Type().IsRegular()
	}
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular() // a broken link is reported when it is opened
}
