package gen

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/emit"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// goSuffixes lists the last words of a file's name by which Go leaves it out of
// some builds: test, and the systems and CPUs of go/build.
const goSuffixes = `test aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris
wasip1 windows zos 386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le
ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`

// isConditionalGo reports whether the name of a Go file keeps it out of some builds.
func isConditionalGo(file string) bool {
	stem, _, _ := strings.Cut(path.Base(file), ".")
	last := strings.LastIndexByte(stem, '_')
	return last >= 0 && slices.Contains(strings.Fields(goSuffixes), stem[last+1:])
}

// warnOfGoSuffix is for the file of an asset such as icon_android, which a pattern has named after it.
func (b *build) warnOfGoSuffix(t *table, pattern, file string) {
	if stem, ok := strings.CutSuffix(pattern, nameSlot+".go"); ok && isConditionalGo(file) {
		b.warnf(t.id, "out", "Go leaves %s out of most builds, for the last word of its name; set %s", file, message.Set("out", stem+nameSlot+"_gen.go"))
	}
}

// warnOfGoClashes tells of two assets that declare one name in two files of a package.
// It is no error, since the files may be bound for different packages.
func (b *build) warnOfGoClashes(outputs []*output) {
	type place struct{ folder, name string }
	owners, told := map[place]string{}, map[string]bool{}
	for _, o := range outputs {
		if len(o.files) == 0 || o.files[0].GoNames == nil || isConditionalGo(o.Path) {
			continue
		}
		names, folder := o.files[0].GoNames, path.Dir(o.Path)
		for _, name := range slices.Sorted(maps.Keys(names)) {
			asset := names[name].Name
			switch other, taken := owners[place{folder, name}]; {
			case !taken:
				owners[place{folder, name}] = asset
			case other != asset && !told[asset]:
				told[asset] = true
				b.reportOutput(o, &emit.Error{Asset: names[name], Key: "out", Err: message.Errorf(
					"%s and %s both declare %s in the package of %s; rename one, or write them to different folders", other, asset, name, o.Path)}, b.warnf)
			}
		}
	}
}
