#include "scale/weights.h"

#include <string>

int digits(int number) { return std::to_string(number).size(); }
