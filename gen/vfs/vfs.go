// Package vfs is the file system that a build reads, globs and writes through.
//
// There are two implementations. [Disk] is the operating system's, and is used
// unless another is named. [Memory] holds files in memory, alone or on top of
// another file system, so it also works in a browser.
//
// To build on a file system, load the manifest from it with manifest.LoadFS, or
// set the FS field of a manifest.
package vfs

import (
	"io"
	"io/fs"
)

// An FS is a file system. It must be safe for concurrent use.
//
// Paths are as package os takes them: they use the system's separator, and are
// absolute or relative to a working folder. This is why an FS is not an
// [io/fs.FS], which cannot reach a source such as "../art/logo.png".
//
// An error about a missing file must match [io/fs.ErrNotExist].
type FS interface {
	// Stat describes a file or a folder. It follows symbolic links.
	Stat(path string) (fs.FileInfo, error)
	// Open opens a regular file for reading.
	Open(path string) (io.ReadCloser, error)
	// ReadDir lists a folder, sorted by name. Globs are built on it.
	ReadDir(path string) ([]fs.DirEntry, error)

	// WriteFiles creates or replaces files, and creates the folders that they need.
	// A reader never sees part of a file. No file is replaced until all the new content is stored.
	// The file system may keep each Data, so the caller must not change it afterwards.
	WriteFiles(files ...File) error

	// Abs returns the absolute form of a path.
	Abs(path string) (string, error)
	// Resolve returns the path that a write to path would reach, after following
	// symbolic links. The file and its folders need not exist.
	Resolve(path string) string
	// SameFile reports whether two results of Stat describe one file, under any name or link.
	SameFile(a, b fs.FileInfo) bool
}

// A File is the path and the whole content of a file to write.
type File struct {
	Path string
	Data []byte
}
