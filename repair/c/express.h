/* The synthesizer's expressions, written as C. */
#ifndef GAMUT_REPAIR_C_EXPRESS_H
#define GAMUT_REPAIR_C_EXPRESS_H

#include "repair/c/draws.h"

/* What needs statements of its own, such as an allocation, goes to `desk->before`. */
Phrase express(Desk *desk, const Expression *expression);

/* The same, converted for a variable, field or parameter of `type`. */
Phrase express_as(Desk *desk, const Expression *expression, const Type *type);

Phrase express_call(Desk *desk, const Function *function, Expressions arguments);

/* The front end writes data, given a term whose variables are named by C text. */
Term *phrase_variable(Desk *desk, Phrase phrase, Type *type, Tightness tightness);
const char *desk_print(Desk *desk, Term *term);
bool type_is_pointer(const Type *type);

#endif
