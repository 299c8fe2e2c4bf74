package main

import (
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// It stands for the working folder while flags are read, since `-I${SRCDIR}` comes out right only for an absolute path.
const root = "/rbs-working-folder"

// directives are what the comments of a package's files ask for.
type directives struct {
	both, c, cxx, linker []string
	embeds               map[string]token.Position
}

type renamed struct{ fs.FileInfo }

func (renamed) Name() string { return "source.go" }

// describe reads each file as a package of its own, since they need not share a folder.
func (job *compileJob) describe() (*directives, error) {
	found := &directives{embeds: map[string]token.Position{}}
	for _, file := range job.Go {
		// Syntax errors are the compiler's to report.
		if _, err := parser.ParseFile(token.NewFileSet(), file.Path, nil, parser.ImportsOnly); err != nil {
			continue
		}
		facts, err := job.importFile(file.Path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Path, err)
		}
		if len(facts.CgoPkgConfig) > 0 {
			return nil, fmt.Errorf("%s: `#cgo pkg-config` would use this machine's libraries\nhint: give the library a cc_library or a cc_import, and name that in `cdeps`", file.Path)
		}
		found.both = append(found.both, unrooted(facts.CgoCPPFLAGS)...)
		found.c = append(found.c, unrooted(facts.CgoCFLAGS)...)
		found.cxx = append(found.cxx, unrooted(facts.CgoCXXFLAGS)...)
		found.linker = append(found.linker, unrooted(facts.CgoLDFLAGS)...)
		for pattern, places := range facts.EmbedPatternPos {
			found.embeds[pattern] = token.Position{Filename: file.Path, Line: places[0].Line}
		}
	}
	return found, nil
}

func (job *compileJob) importFile(path string) (*build.Package, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	context := job.context()
	context.ReadDir = func(string) ([]fs.FileInfo, error) { return []fs.FileInfo{renamed{info}}, nil }
	context.OpenFile = func(string) (io.ReadCloser, error) { return os.Open(path) }
	context.IsDir = func(string) bool { return true }
	return context.ImportDir(root+"/"+filepath.Dir(path), 0)
}

func unrooted(flags []string) []string {
	for index, flag := range flags {
		flags[index] = strings.ReplaceAll(flag, root, ".")
	}
	return flags
}
