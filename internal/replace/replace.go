// Package replace writes files so that a failure leaves the old content whole.
package replace

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// File gives the file at path the content that write produces, or else
// leaves it as it was.
func File(path string, write func(io.Writer) error) error {
	r, err := beginReplacement(path)
	if err != nil {
		return err
	}
	err = write(r.temp)
	if err == nil {
		err = r.commit()
	}
	if err != nil {
		r.discard()
	}
	return err
}

// Probe fails if File would, short of a full disk. It changes nothing.
func Probe(path string) error {
	r, err := beginReplacement(path)
	if err == nil {
		r.discard()
	}
	return err
}

// replacement is a temporary file that will take the place of target.
type replacement struct {
	temp   *os.File
	target string
}

// beginReplacement creates the temporary file, with the permissions of the
// file that it replaces, if there is one.
func beginReplacement(path string) (*replacement, error) {
	old, err := writableFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	target := FollowLinks(path)
	dir, _ := filepath.Split(target)
	temp, err := os.OpenFile(fmt.Sprintf("%s.mobo-%016x.tmp", dir, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	if old != nil {
		_ = temp.Chmod(old.Mode().Perm()) // a file system without permissions can still take the result
	}
	return &replacement{temp, target}, nil
}

// writableFile describes the file at path if it is ours to overwrite. A rename
// alone would also replace a device or a file that is marked read-only.
func writableFile(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("not a regular file")
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return info, f.Close()
}

// FollowLinks returns the path that the symbolic link at path leads to, which
// need not exist yet. It does not clean paths, as ".." may follow a link.
func FollowLinks(path string) string {
	const maxLinks = 255
	for range maxLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			dir, _ := filepath.Split(path)
			next = dir + next
		}
		path = next
	}
	return path
}

func (r *replacement) commit() error {
	if err := r.temp.Sync(); err != nil {
		return err
	}
	if err := r.temp.Close(); err != nil {
		return err
	}
	return os.Rename(r.temp.Name(), r.target)
}

// discard removes the temporary file, as far as it can.
func (r *replacement) discard() {
	_ = r.temp.Close()
	_ = os.Remove(r.temp.Name())
}
