//go:build !linux

package system

const Name = "other"
