package main

import (
	"io"
	"log"
	"os"

	orderpb "example.org/orders/proto"
	"google.golang.org/protobuf/proto"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	input, err := io.ReadAll(os.Stdin)
	check(err)
	order := &orderpb.Order{}
	check(proto.Unmarshal(input, order))
	check(price(order))
	output, err := proto.Marshal(order)
	check(err)
	_, err = os.Stdout.Write(output)
	check(err)
}
