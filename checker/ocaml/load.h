/* The OCaml front end. */
#ifndef GAMUT_OCAML_LOAD_H
#define GAMUT_OCAML_LOAD_H

#include "core/unit.h"

/* Parses the requested `.ml` file and lowers what its specs reach. Faults are reported in the unit.
 * Its inputs are the file and, if there is one beside it, `components.txt`. */
Unit *ocaml_load(const Request *request);

#endif
