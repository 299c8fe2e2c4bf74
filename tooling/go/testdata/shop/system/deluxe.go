//go:build deluxe && (unix || windows)

package system

const Edition = "deluxe"
