package main

import (
	"bytes"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// loader reads the headers of packages as they are asked for, and of all that they import.
type loader struct {
	scope    *Scope
	overlay  map[string][]byte
	context  build.Context
	standard string
	// The real folder of each module, by its path.
	modules map[string]string
	// By import path. The target under test stands for its library, so that both have the same types.
	libraries map[string]*Library
	byID      map[string]*Package
	loaded    []*Package
}

// resolver gives the package that an import means, or nil.
type resolver func(path string) *Package

type header struct {
	file, name string
	imports    []string
}

func newLoader(view string, scope *Scope, overlay map[string][]byte) *loader {
	l := &loader{scope: scope, overlay: overlay, standard: filepath.Join(os.Getenv("GOROOT"), "src")}
	l.modules, l.libraries, l.byID = map[string]string{}, map[string]*Library{}, map[string]*Package{}
	l.context = build.Context{GOOS: scope.GOOS, GOARCH: scope.GOARCH, Compiler: "gc", BuildTags: scope.Tags}
	l.context.OpenFile = func(path string) (io.ReadCloser, error) {
		text, err := l.read(path)
		return io.NopCloser(bytes.NewReader(text)), err
	}
	for path, link := range scope.Modules {
		if folder, err := os.Readlink(filepath.Join(view, link)); err == nil {
			l.modules[path] = filepath.Clean(folder)
		}
	}
	for index := len(scope.Packages) - 1; index >= 0; index-- {
		library := &scope.Packages[index]
		links := library.Files
		library.Files = nil
		for _, link := range links {
			// A generated file has no link until it is built.
			if file, err := os.Readlink(filepath.Join(view, link)); err == nil {
				library.Files = append(library.Files, file)
			}
		}
		// A program may import a library of its own folder, which then has the same path.
		if other := l.libraries[library.Path]; other == nil || index > 0 || sharesFile(library, other) {
			l.libraries[library.Path] = library
		}
	}
	return l
}

func sharesFile(a, b *Library) bool {
	return slices.ContainsFunc(a.Files, func(file string) bool { return slices.Contains(b.Files, file) })
}

func isWithin(path, folder string) bool {
	return path == folder || strings.HasPrefix(path, folder+"/")
}

func (l *loader) read(file string) ([]byte, error) {
	if text, isUnsaved := l.overlay[file]; isUnsaved {
		return text, nil
	}
	return os.ReadFile(file)
}

// headers leaves out the files that are not for this platform.
func (l *loader) headers(files []string, withTests bool) []header {
	var found []header
	for _, file := range files {
		fits, err := l.context.MatchFile(filepath.Dir(file), filepath.Base(file))
		text, unreadable := l.read(file)
		if (!fits && err == nil) || unreadable != nil || (!withTests && strings.HasSuffix(file, "_test.go")) {
			continue
		}
		// What can be read of a file with a mistake in it is enough.
		tree, _ := parser.ParseFile(token.NewFileSet(), file, text, parser.ImportsOnly)
		one := header{file: file, name: tree.Name.Name}
		for _, spec := range tree.Imports {
			if path, err := strconv.Unquote(spec.Path.Value); err == nil {
				one.imports = append(one.imports, path)
			}
		}
		found = append(found, one)
	}
	return found
}

func (l *loader) add(id, path string, headers []header, resolve resolver) *Package {
	if len(headers) == 0 {
		return nil
	}
	result := &Package{ID: id, PkgPath: path, Imports: map[string]string{}}
	// It is known as nil meanwhile, which cuts a cycle of imports.
	l.byID[id] = nil
	for _, one := range headers {
		if result.Name == "" {
			result.Name = one.name
		}
		result.GoFiles = append(result.GoFiles, one.file)
		for _, imported := range one.imports {
			if found := resolve(imported); found != nil {
				result.Imports[imported] = found.ID
			}
		}
	}
	if path != "unsafe" {
		result.CompiledGoFiles = result.GoFiles
	}
	l.byID[id] = result
	l.loaded = append(l.loaded, result)
	return result
}

// folder loads a package of the standard library or of a module.
func (l *loader) folder(path, folder string, resolve resolver) *Package {
	if known, isKnown := l.byID[path]; isKnown {
		return known
	}
	entries, _ := os.ReadDir(folder)
	var files []string
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".go") {
			files = append(files, filepath.Join(folder, entry.Name()))
		}
	}
	usesC := func(one header) bool { return slices.Contains(one.imports, "C") }
	headers := l.headers(files, false)
	if isWithin(folder, l.standard) {
		headers = slices.DeleteFunc(headers, usesC)
	}
	return l.add(path, path, headers, resolve)
}

func (l *loader) fromStandard(path string) *Package {
	if first, _, _ := strings.Cut(path, "/"); strings.Contains(first, ".") || !filepath.IsLocal(path) {
		return nil
	}
	folder := filepath.Join(l.standard, path)
	if _, err := os.Stat(folder); err != nil {
		return nil
	}
	return l.folder(path, folder, func(inner string) *Package {
		if found := l.fromStandard(inner); found != nil {
			return found
		}
		return l.fromStandard("vendor/" + inner)
	})
}

// moduleOf gives the path of the module that a package is in: the longest that fits.
func (l *loader) moduleOf(path string) (best string) {
	for module := range l.modules {
		if isWithin(path, module) && len(module) > len(best) {
			best = module
		}
	}
	return best
}

func (l *loader) external(path string) *Package {
	module := l.moduleOf(path)
	if found := l.fromStandard(path); found != nil || module == "" || !filepath.IsLocal(path) {
		return found
	}
	return l.folder(path, filepath.Join(l.modules[module], path[len(module):]), l.external)
}

// library gives a target's package, and then that of its tests which stand outside it.
func (l *loader) library(library *Library) []*Package {
	id, outerID := library.Label, library.Label+" [external tests]"
	isOwn := library == &l.scope.Packages[0]
	if known, isKnown := l.byID[id]; isKnown {
		return []*Package{known, l.byID[outerID]}
	}
	resolve := func(path string) *Package {
		isDeclared := slices.Contains(library.Imports, path) || slices.Contains(library.Modules, l.moduleOf(path))
		if other := l.libraries[path]; other != nil && (isDeclared || other == library) {
			return l.library(other)[0]
		} else if isDeclared {
			return l.external(path)
		}
		return l.fromStandard(path)
	}
	var inner, outer []header
	for _, one := range l.headers(library.Files, isOwn) {
		if strings.HasSuffix(one.file, "_test.go") && strings.HasSuffix(one.name, "_test") {
			outer = append(outer, one)
		} else {
			inner = append(inner, one)
		}
	}
	path := library.Path
	if l.libraries[path] != library {
		path += "/main"
	}
	l.byID[id] = nil
	return []*Package{l.add(id, path, inner, resolve), l.add(outerID, library.Path+"_test", outer, resolve)}
}

// workspace gives the target and the libraries that it depends on, and the external packages that it names.
func (l *loader) workspace() []*Package {
	own := &l.scope.Packages[0]
	found := l.library(own)
	for index := range l.scope.Packages {
		if library := &l.scope.Packages[index]; l.libraries[library.Path] == library {
			found = append(found, l.library(library)...)
		}
	}
	for _, path := range append(slices.Clone(own.Imports), own.Modules...) {
		if l.libraries[path] == nil {
			found = append(found, l.external(path))
		}
	}
	return found
}

func (l *loader) named(path string) []*Package {
	own := &l.scope.Packages[0]
	if slices.Contains([]string{own.Path + "_test", own.Path + "/main"}, path) && l.libraries[path] == nil {
		return l.library(own)
	}
	if library := l.libraries[path]; library != nil {
		return l.library(library)
	}
	return []*Package{l.external(path)}
}

func (l *loader) holding(file string) []*Package {
	for index := range l.scope.Packages {
		if library := &l.scope.Packages[index]; slices.Contains(library.Files, file) {
			return l.library(library)
		}
	}
	folder := filepath.Dir(file)
	if isWithin(folder, l.standard) {
		return []*Package{l.fromStandard(strings.TrimPrefix(folder, l.standard+"/"))}
	}
	for path, top := range l.modules {
		if isWithin(folder, top) {
			return []*Package{l.external(path + folder[len(top):])}
		}
	}
	// No target has it.
	return []*Package{l.add(file, "command-line-arguments", l.headers([]string{file}, true), l.fromStandard)}
}
