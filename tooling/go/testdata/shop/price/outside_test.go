package price_test

import (
	"fmt"
	"testing"

	"example.org/shop/cart"
	"example.org/shop/price"
)

func TestThroughCart(t *testing.T) {
	if got := cart.Total(100); got != 100+price.TaxPercent {
		t.Error(got)
	}
}

func ExampleWithTax() {
	fmt.Println(price.WithTax(50))
	// Output: 60
}

func FuzzWithTax(f *testing.F) {
	f.Add(5)
	f.Fuzz(func(t *testing.T, cents int) { price.WithTax(cents) })
}
