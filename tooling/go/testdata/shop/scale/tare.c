#include "_cgo_export.h"

int tare(void) { return twice(TARE); }
