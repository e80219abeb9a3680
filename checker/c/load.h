/* The C front end. */
#ifndef GAMUT_C_LOAD_H
#define GAMUT_C_LOAD_H

#include "core/unit.h"

/* Parses the requested file and lowers what its specs reach. Faults are reported in the unit. */
Unit *c_load(const Request *request);

/* Its two halves. */
Unit *c_read(const Request *request);
void c_lower(Unit *unit);

#endif
