// In place of Debian's, which describes Linux. It promises SDL's headers only standard C, and
// SDL_platform.h finds the system from the compiler.
#pragma once

#include "SDL_platform.h"

#define STDC_HEADERS 1
#define HAVE_CTYPE_H 1
#define HAVE_MATH_H 1
#define HAVE_STDINT_H 1
#define HAVE_STDIO_H 1
#define HAVE_STRING_H 1
#define HAVE_WCHAR_H 1
