/* From bytes to a syntax tree. */
#ifndef GAMUT_OCAML_PARSE_H
#define GAMUT_OCAML_PARSE_H

#include "ocaml/syntax.h"

/* Parses any bytes, whose places get the name `file`. False, with the context's fault, if they are
 * not OCaml or are past a limit. An item that is OCaml outside the subset has a fault of its own.
 */
bool ml_parse(MlContext *context, const char *file, const char *bytes, size_t size, MlItems *items);

#endif
