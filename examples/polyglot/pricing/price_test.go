package main

import (
	"testing"

	orderpb "example.org/orders/proto"
)

func TestTotal(t *testing.T) {
	order := &orderpb.Order{Lines: []*orderpb.Line{{Product: "tea", Quantity: 2}}}
	if err := price(order); err != nil || order.TotalCents != 600 {
		t.Fatalf("got %d cents and the error %v", order.TotalCents, err)
	}
}

func TestUnknownProduct(t *testing.T) {
	if price(&orderpb.Order{Lines: []*orderpb.Line{{Product: "soup"}}}) == nil {
		t.Fatal("soup has a price")
	}
}
