// The builder does what the Go rules cannot do with one call of the compiler or the linker.
// It may import only what the common layer of the standard library has.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
)

var commands = map[string]func(arguments []string) error{
	"compile":  compile,
	"gather":   gather,
	"stamp":    stamp,
	"test":     runTests,
	"testmain": writeTestMain,
}

func main() {
	run, isKnown := commands[os.Args[1]]
	if !isKnown {
		// Go's linker asks the C linker which flags it has, and leaves out the word `gather` when it does.
		os.Exit(2)
	}
	err := run(os.Args[2:])
	if err == nil {
		return
	}
	// A program that exits with a status has said why.
	var exit *exec.ExitError
	if errors.As(err, &exit) && exit.Exited() {
		os.Exit(exit.ExitCode())
	}
	fmt.Fprintln(os.Stderr, err)
	os.Exit(1)
}

func readJob(path string, job any) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(text, job)
}

// command is a program with this one's streams, and with the words of all the lists.
func command(program string, lists ...[]string) *exec.Cmd {
	process := exec.Command(program, concat(lists...)...)
	process.Stdin, process.Stdout, process.Stderr = os.Stdin, os.Stdout, os.Stderr
	return process
}

func words(all ...string) []string { return all }

func concat(lists ...[]string) (all []string) {
	for _, list := range lists {
		all = append(all, list...)
	}
	return all
}
