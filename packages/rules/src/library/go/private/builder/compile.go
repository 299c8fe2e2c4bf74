package main

import (
	"bytes"
	"fmt"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Inputs have relative paths, and so has this, so that no output names a folder of the machine.
const scratch = ".rbs/scratch"

type goFile struct {
	Path  string
	UsesC bool
	// The variable that counts its lines, if they are counted.
	Counters string
}

type compileJob struct {
	Root, Programs, Path, Archive string
	Tags, Flags, Others, Headers  []string
	Go                            []goFile
	// The files that may be embedded, by their paths from the package's folder.
	Embeds map[string]string
	C      *cSettings
	// The working folder.
	here string
}

func (job *compileJob) context() build.Context {
	return build.Context{GOOS: os.Getenv("GOOS"), GOARCH: os.Getenv("GOARCH"), Compiler: "gc", BuildTags: job.Tags, CgoEnabled: job.C != nil}
}

// trimmed is the value of -trimpath. For a debugger, the workspace takes the place of the working folder.
func (job *compileJob) trimmed() string {
	if root := os.Getenv("RBS_SOURCE_ROOT"); root != "" {
		return job.here + "=>" + root
	}
	return job.here
}

// run starts one of Go's tools, and makes the paths in its messages those of the workspace.
func (job *compileJob) run(program string, lists ...[]string) error {
	output, err := exec.Command(filepath.Join(job.Programs, program), concat(lists...)...).CombinedOutput()
	os.Stderr.WriteString(strings.ReplaceAll(string(output), job.here+"/", ""))
	return err
}

// includes are the flags that find the package's headers, of which some may be generated.
func (job *compileJob) includes() (flags []string) {
	for _, path := range append([]string{job.Go[0].Path}, job.Headers...) {
		if folder := filepath.Dir(path); !slices.Contains(flags, folder) {
			flags = append(flags, "-I", folder)
		}
	}
	return append(flags, "-I", scratch)
}

func compile(arguments []string) error {
	var job compileJob
	if err := readJob(arguments[0], &job); err != nil {
		return err
	}
	here, err := os.Getwd()
	if err != nil {
		return err
	}
	job.here = here
	if err := os.MkdirAll(scratch, 0o755); err != nil {
		return err
	}
	facts, err := job.describe()
	if err != nil {
		return err
	}
	flags, err := embedFlags(facts, job.Embeds)
	if err != nil {
		return err
	}
	assembly, forC, objects, err := job.sortOthers()
	if err != nil {
		return err
	}
	sources, usingC, err := job.instrument()
	if err != nil {
		return err
	}
	if job.C != nil {
		generated, compiled, err := job.cgo(facts, usingC, forC)
		if err != nil {
			return err
		}
		sources, objects = append(sources, generated...), append(objects, compiled...)
	}

	assembler := concat(words("-p", job.Path, "-trimpath", job.trimmed(), "-I", job.Root+"/pkg/include"), job.includes(), assemblyMacros())
	if len(assembly) > 0 {
		// The compiler writes this header, but needs to know of the assembly's functions first.
		header, functions := scratch+"/go_asm.h", scratch+"/symabis"
		if err := os.WriteFile(header, nil, 0o644); err != nil {
			return err
		}
		if err := job.run("asm", assembler, words("-gensymabis", "-o", functions), assembly); err != nil {
			return err
		}
		flags = append(flags, "-symabis", functions, "-asmhdr", header)
	}
	if err := job.run("compile", words("-trimpath", job.trimmed()), job.Flags, flags, sources); err != nil {
		return err
	}
	for index, source := range assembly {
		object := fmt.Sprintf("%s/asm%d.o", scratch, index)
		if err := job.run("asm", assembler, words("-o", object, source)); err != nil {
			return err
		}
		objects = append(objects, object)
	}
	return appendMembers(job.Archive, objects)
}

func assemblyMacros() []string {
	macros := words("-D", "GOOS_"+os.Getenv("GOOS"), "-D", "GOARCH_"+os.Getenv("GOARCH"))
	if os.Getenv("GOARCH") == "amd64" {
		macros = append(macros, "-D", "GOAMD64_v1")
	}
	return macros
}

// sortOthers gives those of the other files whose build constraints hold, by what takes them.
func (job *compileJob) sortOthers() (assembly, forC, objects []string, err error) {
	context := job.context()
	for _, path := range job.Others {
		fits, err := context.MatchFile(filepath.Dir(path), filepath.Base(path))
		switch {
		case err != nil:
			return nil, nil, nil, err
		case !fits:
		case strings.HasSuffix(path, ".syso"):
			objects = append(objects, path)
		case job.C != nil:
			forC = append(forC, path)
		default:
			assembly = append(assembly, path)
		}
	}
	return assembly, forC, objects, nil
}

// instrument gives the files to compile, and those for cgo, with counters in each that should have them.
func (job *compileJob) instrument() (plain, usingC []string, err error) {
	for _, file := range job.Go {
		path := file.Path
		if strings.HasPrefix(path, "-") || strings.HasPrefix(path, "@") {
			path = "./" + path
		}
		if file.Counters != "" {
			if path, err = job.withCounters(path, file.Counters); err != nil {
				return nil, nil, err
			}
		}
		if file.UsesC {
			usingC = append(usingC, path)
		} else {
			plain = append(plain, path)
		}
	}
	return plain, usingC, nil
}

func (job *compileJob) withCounters(path, variable string) (string, error) {
	// The copy names its original in a `//line`, where a relative path would start from the copy's folder.
	original := filepath.Join(job.here, path)
	counted := fmt.Sprintf("%s/%s.go", scratch, variable)
	return counted, job.run("cover", words("-mode=atomic", "-var", variable, "-o", counted, original))
}

// appendMembers adds files to an archive in the format of `ar`.
func appendMembers(archive string, paths []string) error {
	content, err := os.ReadFile(archive)
	if err != nil {
		return err
	}
	buffer := bytes.NewBuffer(content)
	for index, path := range paths {
		member, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		name := fmt.Sprintf("m%d%s", index, filepath.Ext(path))
		fmt.Fprintf(buffer, "%-16s%-12d%-6d%-6d%-8o%-10d`\n", name, 0, 0, 0, 0o644, len(member))
		buffer.Write(member)
		buffer.Write(make([]byte, len(member)%2))
	}
	return os.WriteFile(archive, buffer.Bytes(), 0o644)
}
