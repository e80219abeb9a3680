#include "repair/code.h"

bool constructor_is_wrapper(const Constructor *constructor)
{
    if (constructor->fields.count != 1)
        return false;
    const Type *inner = constructor->fields.items[0]->type;
    return inner->kind == TYPE_DATA && inner != constructor->type;
}

const char *operation_symbol(Operation operation)
{
#define X(constant, symbol, precedence) symbol,
    static const char *const symbols[] = {OPERATIONS(X)};
#undef X
    return symbols[operation];
}

unsigned operation_precedence(Operation operation)
{
#define X(constant, symbol, precedence) precedence,
    static const unsigned precedences[] = {OPERATIONS(X)};
#undef X
    return precedences[operation];
}
