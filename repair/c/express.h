/* The synthesizer's expressions, written as C. */
#ifndef GAMUT_REPAIR_C_EXPRESS_H
#define GAMUT_REPAIR_C_EXPRESS_H

#include "repair/c/draws.h"

/* What needs statements of its own, such as an allocation, goes to `desk->before`. */
Phrase express(Desk *desk, const Expression *expression);

/* The same, converted for a variable, field or parameter of `type`. */
Phrase express_as(Desk *desk, const Expression *expression, const Type *type);

/* Whether there is a draw or a call of a generator in it. */
bool expression_draws(const Expression *expression);

#endif
