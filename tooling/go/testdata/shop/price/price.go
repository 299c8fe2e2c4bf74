// Package price works in cents.
package price

const taxPercent = 20

//go:noinline
func WithTax(cents int) int {
	if cents < 0 {
		return 0
	}
	return cents + cents*taxPercent/100
}
