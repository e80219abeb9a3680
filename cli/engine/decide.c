#include "engine/decide.h"

#include "engine/describe.h"

Result decide_spec(Arena *arena, const Task *task, Unit *unit, Checker *checker, Spec *spec)
{
    (void)task;
    return describe_spec(arena, unit, checker, spec);
}
