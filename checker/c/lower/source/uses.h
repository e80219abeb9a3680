/* Where the addresses of static variables go.
 *
 * `const` on the way proves nothing, so an address is followed through locals and parameters:
 *
 *     static int rates[] = {9600, 19200};
 *     static int first(const int *table) { const int *at = table; return *at; }
 *     ... first(rates) ...            rates -> table -> at, and `at` is only read through
 */
#ifndef GAMUT_C_LOWER_USES_H
#define GAMUT_C_LOWER_USES_H

#include "c/lower/source/tree.h"

/* Where a pointer goes: to a local, to a parameter of `callee`, or else nowhere. */
typedef struct Flow {
    Variable *local;
    Routine *callee;
    size_t index;
    bool escapes; /* it may be written through */
} Flow;

/* What is done with the address of a static, or with the value of a local pointer. */
typedef struct Uses {
    VECTOR(Flow) flows;
    Routines writers; /* NULL stands for the initializer of a static */
    bool leaks;       /* a pointer that is stored in the static may be written through */
    bool is_decided, is_constant; /* see variable_is_constant */
} Uses;

Uses *uses_of(Program *program, const Variable *variable);

/* Notes the uses in the body of `routine`, or with no routine in the initializer of a static. */
void note_uses(Program *program, Routine *routine, Node *code);

#endif
