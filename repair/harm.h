/* What a patch may break beside the values. A proof does not see it: a run that fails only
 * produces nothing. */
#ifndef GAMUT_REPAIR_HARM_H
#define GAMUT_REPAIR_HARM_H

#include "repair/version.h"

typedef enum Harm {
    HARM_NONE,
    HARM_FAULT,   /* undefined behaviour, a failed assert, a leak or a lost side effect */
    HARM_RUNAWAY, /* a recursion or a loop that does not end */
} Harm;

#endif
