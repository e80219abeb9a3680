/* Code that only logs or keeps statistics need not be run. Undefined behaviour in it is not seen.
 */
#ifndef GAMUT_C_LOWER_LOGGING_H
#define GAMUT_C_LOWER_LOGGING_H

#include "c/lower/machine/machine.h"

/* Whether a call of the function does nothing but log. */
bool only_logs(Lowering *lowering, Routine *routine);

/* Whether the statement always runs to its end, and does nothing but log and assign to variables,
 * which it adds to `assigned`. It may be NULL. */
bool only_logs_and_assigns(Lowering *lowering, Node *statement, Variables *assigned);

#endif
