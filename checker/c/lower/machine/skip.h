/* Code of which it is not known whether it runs, or what it computes:
 *
 *     if (verbosity > 1)
 *         fprintf(stderr, "%d per item\n", total / count);
 *
 * It may be skipped if its effects are contained. It is still run once, on the side, and the runs
 * that would not get through it meet a hazard. Then the variables that it assigns are unknown.
 */
#ifndef GAMUT_C_LOWER_SKIP_H
#define GAMUT_C_LOWER_SKIP_H

#include "c/lower/effects/effects.h"
#include "c/lower/machine/machine.h"

/* Runs `code` on the side. `doubt` says what is not known. */
void skip_code(Machine *machine, Arm *code, const void *context, const Effects *effects,
               const Remark *doubt);

/* Whether the arms of an `if` or a `?:` may be skipped. If so, it fills in their effects. */
bool may_skip_arms(Machine *machine, const Node *choice, const Value *test, Effects *effects);
void skip_arms(Machine *machine, const Node *choice, const Effects *effects, const Remark *doubt);

#endif
