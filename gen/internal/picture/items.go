package picture

import (
	"errors"
	"path"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/internal/task"
)

// An item is one asset that a table makes.
type item struct {
	// job has its size.
	job  *job
	name string
	// files holds its frames. It means nothing for pixels and text.
	files []string
	// index names the table that lists it, if any.
	index string
}

// items returns what a table makes: all of its pictures at the first size, then at the next.
func (j *job) items(table string) ([]item, error) {
	pictures, err := j.pictures(table)
	if err != nil {
		return nil, err
	}
	if count := len(pictures) * max(len(j.spec.Sizes), 1); count > source.MaxAssets {
		return nil, j.env.Errorf("sizes", "%d pictures in %d sizes are %d assets, and the limit is %d; give fewer sizes", len(pictures), len(j.spec.Sizes), count, source.MaxAssets)
	}
	if len(j.spec.Sizes) == 0 {
		return pictures, nil
	}
	var items []item
	var total int64
	for _, side := range j.spec.Sizes {
		total += int64(len(pictures)) * int64(j.format.Size(side, side))
		if total > task.MaxSizesBytes {
			return nil, j.env.TooManySizes()
		}
		sized, suffix := j.clone(), "_"+strconv.Itoa(side)
		sized.spec.Width, sized.spec.Height = side, side
		for _, p := range pictures {
			p.job, p.name = sized, p.name+suffix
			if p.index != "" {
				p.index += suffix
			}
			items = append(items, p)
		}
	}
	return items, nil
}

func (j *job) pictures(table string) ([]item, error) {
	env, spec := j.env, j.spec
	if !env.Files.IsGlob(spec.Source) {
		if spec.Source != "" && env.Files.IsFolder(spec.Source) {
			return nil, env.Blame("source", env.Files.FolderError(spec.Source))
		}
		return []item{{job: j, name: table, files: []string{source.Clean(spec.Source)}}}, nil
	}
	files, err := env.Files.Glob(spec.Source)
	switch {
	case err != nil:
		return nil, env.Blame("source", err)
	case spec.Frames:
		source.SortNaturally(files)
		return []item{{job: j, name: table, files: files}}, nil
	case len(files) > source.MaxAssets:
		return nil, env.Errorf("source", "%s matches %d files, and the limit is %d assets; narrow the pattern", spec.Source, len(files), source.MaxAssets)
	}
	return j.nameFiles(table, files)
}

// nameFiles names each file's asset: by the prefix, and then the file's path
// from where the pattern's wildcards begin, without its extension.
func (j *job) nameFiles(table string, files []string) ([]item, error) {
	prefix := table + "_"
	if given := j.spec.Prefix; given != nil {
		prefix = *given
		if prefix != "" && !ident.Valid(prefix) {
			return nil, j.env.Errorf("prefix", "%q cannot start a name in C; set %s", prefix, message.Set("prefix", ident.From(prefix, table)))
		}
		if prefix != "" && !strings.HasSuffix(prefix, "_") {
			prefix += "_"
		}
	}
	base, _ := doublestar.SplitPattern(source.Clean(j.spec.Source))
	items, owners := make([]item, len(files)), make(map[string]string, len(files))
	var errs []error
	for i, file := range files {
		stem := strings.TrimPrefix(file, strings.TrimSuffix(base, "/")+"/")
		name := prefix + ident.Words(strings.TrimSuffix(stem, path.Ext(stem)))
		if owner, taken := owners[name]; taken {
			errs = append(errs, j.env.Errorf("source", "%s and %s would both be named %s; rename one", owner, file, name))
		} else if !ident.Valid(name) {
			errs = append(errs, j.env.Errorf("prefix", "%s would be named %s, and a name cannot start with a digit; rename it, or set %s", file, name, message.Set("prefix", table)))
		}
		owners[name] = file
		items[i] = item{job: j, name: name, files: files[i : i+1]}
		if j.spec.Index {
			items[i].index = table
		}
	}
	return items, errors.Join(errs...)
}

// each does some work for every item, on all cores, and returns the results in order.
func (j *job) each(items []item, work func(item) result) ([]result, error) {
	results := make([]result, len(items))
	var next atomic.Int64
	worker := func() {
		for i := next.Add(1) - 1; i < int64(len(items)) && j.env.Context.Err() == nil; i = next.Add(1) - 1 {
			results[i] = j.safely(items[i], work)
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(items)) - 1 {
		others.Go(worker)
	}
	worker()
	others.Wait()
	if err := j.env.Context.Err(); err != nil {
		return nil, err
	}
	var errs []error
	told := make(map[string]bool) // a file fails alike in every size
	for _, r := range results {
		if r.err != nil && !told[r.err.Error()] {
			errs, told[r.err.Error()] = append(errs, r.err), true
		}
	}
	return results, errors.Join(errs...)
}

func (j *job) safely(it item, work func(item) result) (r result) {
	defer func() {
		if cause := recover(); cause != nil {
			r.err = j.env.Errorf("source", "%s met a fault in pixbake (%v); please report it with the files of this table", it.name, cause)
		}
	}()
	return work(it)
}
