package cart

import "example.org/shop/price"

var Currency = "none"

func Total(items ...int) (sum int) {
	for _, cents := range items {
		sum += price.WithTax(cents)
	}
	return sum
}
