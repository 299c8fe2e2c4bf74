package main

import (
	"fmt"

	orderpb "example.org/orders/proto"
)

var cents = map[string]int32{"tea": 300, "cake": 400}

// price sets the order's total.
func price(order *orderpb.Order) error {
	order.TotalCents = 0
	for _, line := range order.Lines {
		each, known := cents[line.Product]
		if !known {
			return fmt.Errorf("%q is not for sale", line.Product)
		}
		order.TotalCents += each * line.Quantity
	}
	return nil
}
