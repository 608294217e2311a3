// The build includes this before each C file. mingw-w64's own macros pass a double to their branch
// for floats, which is never taken, and yet gcc warns of it under -Wconversion.
#pragma once

#include <math.h>

#undef isfinite
#undef isnan
#define isfinite(x) __builtin_isfinite(x)
#define isnan(x) __builtin_isnan(x)
