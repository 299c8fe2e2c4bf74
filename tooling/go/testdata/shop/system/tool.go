//go:build ignore

package main

import _ "example.org/absent"
