/* What is known of the functions that lowering takes by their names. */
#ifndef GAMUT_C_LOWER_LIBRARY_H
#define GAMUT_C_LOWER_LIBRARY_H

#include "c/lower/source/tree.h"

/* The functions that only log, by where their format is, and those that ask the system. */
#define FORMAT_FIRST "printf warn warnx g_print g_printerr g_test_message print_message print_error"
#define FORMAT_SECOND "fprintf dprintf syslog"
#define WRITERS "puts fputs putc fputc fwrite vprintf vfprintf vdprintf vsyslog"
#define TAKE_NULL "putchar fflush perror vwarn vwarnx"
#define QUERIES "getenv secure_getenv strerror isatty fileno"

/* Those of <math.h> that change nothing but `errno`. */
#define MATH_ROUNDINGS                                                                             \
    "floor floorf ceil ceilf trunc truncf round roundf lround lroundf llround llroundf"
#define MATH_TESTS "isnan isinf_sign isfinite isnormal signbit signbitf"
#define MATH_INEXACT                                                                               \
    "sqrt sqrtf cbrt exp expf exp2 expm1 log logf log2 log2f log10 log1p sin sinf cos cosf tan "   \
    "tanf asin acos atan atan2 sinh cosh tanh hypot fmod fmodf fmin fminf fmax fmaxf ldexp "       \
    "ldexpf rint lrint nearbyint nextafter nextafterf copysign"

/* Whether lowering goes by the name and not by a body. */
bool is_library(const Routine *routine);

/* The name without a leading `__builtin_`. */
const char *library_name(const Routine *routine);

/* What a function of the library changes. */
typedef enum Effect { EFFECT_UNKNOWN, EFFECT_NONE, EFFECT_LOG, EFFECT_FIRST_ARGUMENT } Effect;
Effect library_effect(const Routine *routine);

#endif
