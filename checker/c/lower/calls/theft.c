/* The environment that a theft callback gets from its runner is one more argument of the callback.
 * It travels with the `struct theft *`. */
#include "c/lower/calls/call.h"

bool is_theft(const CType *type)
{
    return type->kind == CTYPE_POINTER && string_equal(type->target->name, "struct theft");
}

const Value *theft_environment(Machine *machine, const Value *theft)
{
    CType *type = ctype_pointer(&machine->program->types, machine->program->void_type);
    const Target *source = theft->targets.count == 1 ? theft->targets.items : NULL;
    if (source && source->environment)
        return convert(machine, source->environment, type);
    if (!source || !source->referent)
        return value_unknown(machine, type, doubt_new(machine, "the environment of this runner"));
    return value_pointer(
        machine, type, (Target){TARGET_OPAQUE, .referent = source->referent, .may_be_null = true});
}

const Value *call_theft(Machine *machine, const Call *call)
{
    if (!string_equal(call->name, "theft_hook_get_env") || call->arguments.count != 1 ||
        !is_theft(call->arguments.items[0]->type))
        return NULL;
    return theft_environment(machine, call->arguments.items[0]);
}
