/* Linked into each test, so that one which crashes or is killed has its output so far in the log. */
#include <stdio.h>

__attribute__((constructor(101))) static void write_each_line(void) {
  setvbuf(stdout, NULL, _IOLBF, 0);
}
