package scale

/*
#cgo CFLAGS: -DBOX=100
#cgo linux LDFLAGS: -lm
#include <math.h>
#include "scale/weights.h"
#include "tare.h"
*/
import "C"

//export twice
func twice(number C.int) C.int { return 2 * number }

func Weigh(grams int) (digits, tare, box int) {
	return int(C.digits(C.int(grams))), int(C.tare()), int(C.sqrt(C.BOX))
}
