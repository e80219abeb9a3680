#include "repair/integers.h"

void integers_add(Arena *arena, Integers *integers, Wide value)
{
    EACH(known, *integers)
        if (*known == value)
            return;
    PUSH(arena, *integers, value);
}
