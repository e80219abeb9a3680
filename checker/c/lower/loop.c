#include "c/lower/machine.h"

void run_loop(Machine *machine, const Node *loop)
{
    refuse(machine, loop->type, "a loop");
}

const Value *pointer_settle(Machine *machine, const Value *pointer)
{
    (void)machine;
    return pointer;
}
