#include "repair/code.h"

bool constructor_is_wrapper(const Constructor *constructor)
{
    if (constructor->fields.count != 1)
        return false;
    const Type *inner = constructor->fields.items[0]->type;
    return inner->kind == TYPE_DATA && inner != constructor->type;
}

bool spec_returns_its_value(const Spec *spec)
{
    return spec->parts.count == 1 && spec->parts.items[0].value == spec->value;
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

const char *value_word(Arena *arena, const Term *value)
{
    if (value->op != TERM_SEQUENCE || !value->count ||
        !term_is_constant(value->operands[value->count - 1], 0))
        return NULL;
    char *word = NEW_ARRAY(arena, char, value->count);
    for (size_t i = 0; i + 1 < value->count; i++) {
        if (value->operands[i]->min < ' ' || value->operands[i]->min > '~')
            return NULL;
        word[i] = (char)value->operands[i]->min;
    }
    return word;
}
