/* Messages about the run itself, as opposed to findings. They go to stderr as one plain line. */
#ifndef GAMUT_CLI_COMPLAIN_H
#define GAMUT_CLI_COMPLAIN_H

#include "base/text.h"

/* The exit code of a usage or I/O error. */
enum { EXIT_TROUBLE = 2 };

/* Returns false, for the caller to return. */
PRINTF_LIKE(1) bool complain(const char *format, ...);
PRINTF_LIKE(1) void inform(const char *format, ...);

/* Writes to stdout or stderr, and complains if that fails. */
bool print_text(int descriptor, const Text *text);

/* Whether the descriptor is a terminal on which the user wants colour. */
bool wants_colour(int descriptor);

#endif
