/* Values and terms, written as OCaml. */
#ifndef GAMUT_OCAML_PRINT_LANGUAGE_H
#define GAMUT_OCAML_PRINT_LANGUAGE_H

#include "core/unit.h"

extern const Language ocaml_language;

#endif
