/* Runs clang until the file and each spec that can compile stand in one tree with no error. */
#ifndef GAMUT_C_READ_COMPILE_H
#define GAMUT_C_READ_COMPILE_H

#include "c/read/attach.h"

/* Returns why the file does not compile, or a remark with no message. A spec that does not compile
 * gets a fault. `survey` is of the last run, and its scopes are by attachment. */
Remark compile_specs(Parse *parse, Survey *survey);

#endif
