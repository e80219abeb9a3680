/* Reading a file, or what stands in for it. */
#ifndef GAMUT_OCAML_INPUT_H
#define GAMUT_OCAML_INPUT_H

#include "core/unit.h"

/* Returns why the file cannot be read, or NULL. */
const char *ml_read_input(Arena *arena, const Request *request, const char *path, SourceFile *file);

#endif
