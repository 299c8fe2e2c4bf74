package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

type cSettings struct {
	Programs     string
	Both, C, Cxx []string
}

// cgo gives the Go files that stand for those which import C, and the objects of all the C.
func (job *compileJob) cgo(found *directives, usingC, others []string) (generated, objects []string, err error) {
	here := job.here
	// GCC looks for the assembler here.
	os.Setenv("PATH", filepath.Join(here, job.C.Programs)+string(os.PathListSeparator)+os.Getenv("PATH"))
	both := concat(words("-fPIC", "-pthread", "-ffile-prefix-map="+here+"=."), job.includes(), job.C.Both, found.both)
	forC, forCxx := concat(both, found.c, job.C.C), concat(both, found.cxx, job.C.Cxx)

	quoted := make([]string, len(found.linker))
	for index, flag := range found.linker {
		quoted[index] = strconv.Quote(flag)
	}
	process := command(job.Programs+"/cgo", words("-objdir", scratch, "-importpath", job.Path, "-trimpath", job.trimmed(), "--"), forC, usingC)
	process.Env = append(os.Environ(), "CC=gcc", "CGO_LDFLAGS="+strings.Join(quoted, " "), "GOROOT="+filepath.Join(here, job.Root))
	if err := process.Run(); err != nil {
		return nil, nil, err
	}

	generated = words(scratch + "/_cgo_gotypes.go")
	sources := append(words(scratch+"/_cgo_export.c"), others...)
	for _, path := range usingC {
		stem := scratch + "/" + strings.TrimSuffix(filepath.Base(path), ".go")
		generated, sources = append(generated, stem+".cgo1.go"), append(sources, stem+".cgo2.c")
	}
	for index, source := range sources {
		object := fmt.Sprintf("%s/c%d.o", scratch, index)
		program, flags := "gcc", forC
		if slices.Contains(words(".cc", ".cpp", ".cxx"), filepath.Ext(source)) {
			program, flags = "g++", forCxx
		}
		if err := command(program, flags, words("-frandom-seed="+source, "-c", source, "-o", object)).Run(); err != nil {
			return nil, nil, err
		}
		objects = append(objects, object)
	}
	return generated, objects, nil
}
