//go:build !deluxe

package system

const Edition = "plain"
