package textfile

import (
	"errors"
	"fmt"
	"hash/crc32"
	"hash/fnv"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A Guard keeps a command from writing over its user's work. A command may replace an empty file, or one that
// deppc wrote and nobody has changed since. Anything else needs Force, and nothing lets it replace what it reads.
//
// A checksum tells whether a file has changed. That of a result is recorded in the user's cache folder.
// Files that are kept and shared, such as grammars and taggers, carry their own: see Own.
type Guard struct {
	Force  bool      // the --force flag
	Inputs []string  // the files and folders that the command reads
	Others []string  // the grammar, tagger and so on. A folder is no input here: in "run en -o en/out", en is a language
	Stdin  io.Reader // an input too, if it is a file
	// Own is for a command whose files carry their checksum. It reports whether the file at path has a true one.
	// Such files are not recorded, so no other command replaces them.
	Own func(path string) bool
}

// Check returns an error if no file can be written at path, or the one there must be kept. It changes nothing.
func (g Guard) Check(path string) error {
	old, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
		}
		return nil
	}
	switch {
	case err != nil:
		return cannotWrite(path, err)
	case old.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder", path)
	case !old.Mode().IsRegular():
		return nil // a device or a pipe has nothing to lose
	case g.readsFromStdin(old):
		return fmt.Errorf("%s is also the standard input; choose another name for the output", path)
	case g.reads(old):
		return fmt.Errorf("%s is also an input; choose another name for the output", path)
	case old.Mode().Perm()&0o222 == 0: // renaming would get round the protection
		return cannotWrite(path, fs.ErrPermission)
	case g.Force || old.Size() == 0 || namesStream(path) || g.Own != nil && g.Own(path) || isRecorded(path):
		return nil
	}
	return fmt.Errorf("%s is not this command's unchanged output; choose another name, or add --force to replace it", path)
}

func (g Guard) readsFromStdin(file fs.FileInfo) bool {
	stdin, ok := g.Stdin.(*os.File)
	if !ok {
		return false
	}
	info, err := stdin.Stat()
	return err == nil && os.SameFile(info, file)
}

func (g Guard) reads(file fs.FileInfo) bool {
	isSame := func(name string) bool {
		info, err := os.Stat(name)
		return err == nil && os.SameFile(info, file)
	}
	return slices.ContainsFunc(g.Others, isSame) || slices.ContainsFunc(g.Inputs, func(name string) bool {
		listed, _ := List(name) // a folder that cannot be listed is reported when it is read
		return slices.ContainsFunc(listed, func(input Path) bool { return isSame(input.Name) })
	})
}

// A checksum is the length and CRC of what is written to it. It is to notice an edit, not a forgery.
type checksum struct {
	length int64
	crc    uint32
}

func (c *checksum) Write(p []byte) (int, error) {
	c.length, c.crc = c.length+int64(len(p)), crc32.Update(c.crc, crc32.IEEETable, p)
	return len(p), nil
}

// record notes that deppc wrote the file at path. If it cannot, the next run is refused, and nothing is lost.
func record(path string, sum checksum) {
	name := recordOf(path)
	_ = os.Remove(name)
	// O_EXCL follows no link that another user has put in a shared temporary folder.
	if file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600); err == nil {
		fmt.Fprint(file, sum)
		_ = file.Close()
	}
}

func isRecorded(path string) bool {
	recorded, err := os.ReadFile(recordOf(path))
	if err != nil {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // it is only read
	var sum checksum
	_, err = io.Copy(&sum, file)
	return err == nil && string(recorded) == fmt.Sprint(sum)
}

// recordOf returns where the checksum of an existing file is kept, by whichever name the file is reached.
func recordOf(path string) string {
	cache, err := os.UserCacheDir()
	folder := filepath.Join(cache, "deppc", "written")
	if err != nil || os.MkdirAll(folder, 0o700) != nil { // in a container, a user may have no home
		folder = filepath.Join(os.TempDir(), fmt.Sprintf("deppc-written-%d", os.Getuid()))
		_ = os.Mkdir(folder, 0o700)
	}
	path, _ = filepath.Abs(path)
	path, _ = filepath.EvalSymlinks(path)
	hash := fnv.New128a()
	_, _ = io.WriteString(hash, path)
	return filepath.Join(folder, fmt.Sprintf("%x", hash.Sum(nil)))
}
