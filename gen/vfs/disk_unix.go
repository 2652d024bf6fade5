//go:build unix

package vfs

import "syscall"

// readFlags opens a file for reading. O_NONBLOCK has no effect on a regular
// file, but saves the four fcntl calls that os.Open makes to find that out.
const readFlags = syscall.O_RDONLY | syscall.O_NONBLOCK
