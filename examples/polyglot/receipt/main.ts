import { buffer } from "node:stream/consumers";
import { fromBinary } from "@bufbuild/protobuf";
import { OrderSchema } from "../proto/order_pb.js";
import { render } from "./render.js";

void buffer(process.stdin).then((input) => console.log(render(fromBinary(OrderSchema, input))));
