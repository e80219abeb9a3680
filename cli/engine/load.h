/* Reading a file with the front end of its language. */
#ifndef GAMUT_ENGINE_LOAD_H
#define GAMUT_ENGINE_LOAD_H

#include "core/unit.h"

bool is_ocaml_file(const char *path);
Unit *load_unit(const Request *request);

#endif
