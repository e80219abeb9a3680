#include "c/lower/libc/models.h"

#include <string.h>

/* A function of a known name with other parameters is the program's own. */
static bool takes(const Model *model, Values arguments)
{
    size_t count = strcspn(model->arguments, "*");
    if (arguments.count < count || (arguments.count > count && !model->arguments[count]))
        return false;
    for (size_t i = 0; i < count; i++) {
        const CType *type = arguments.items[i]->type;
        if ((model->arguments[i] == 'i' && !ctype_is_integer(type)) ||
            (model->arguments[i] == 'p' && type->kind != CTYPE_POINTER))
            return false;
    }
    return true;
}

static const Model *find_model(const Call *call)
{
    static const Model *const families[] = {allocation_models, block_models,  character_models,
                                            comparison_models, format_models, integer_models,
                                            logging_models,    math_models,   numeral_models,
                                            process_models,    sort_models,   string_models};
    for (size_t i = 0; i < COUNT_OF(families); i++)
        for (const Model *model = families[i]; model->names; model++)
            if ((name_is_among(call->name, model->names) ||
                 name_is_among(call->routine->name, model->names)) &&
                takes(model, call->arguments))
                return model;
    return NULL;
}

static const Value *unknown_argument(const Call *call)
{
    EACH(argument, call->arguments)
        if (term_is_false((*argument)->is_known))
            return *argument;
    return NULL;
}

const Value *call_library(Machine *machine, const Call *call)
{
    const Model *model = find_model(call);
    if (!model)
        return call_allocator(machine, call);
    const Value *unknown = machine->skip_depth ? unknown_argument(call) : NULL;
    if (unknown && library_effect(call->routine) == EFFECT_NONE)
        return value_unknown(machine, call->result, unknown->doubt);
    for (size_t i = 0; i < strcspn(model->arguments, "*"); i++)
        if (model->arguments[i] != '?')
            require_known(machine, call_argument(call, i));
    const Value *result = machine_is_dead(machine) ? NULL : model->run(machine, call);
    if (!result || call->result->kind == CTYPE_VOID || machine_is_dead(machine))
        return value_unset(machine, call->result);
    return result->type == call->result ? result : convert(machine, result, call->result);
}

const Value *call_argument(const Call *call, size_t index)
{
    return call->arguments.items[index];
}

Term *call_integer(Machine *machine, const Call *call, size_t index)
{
    return integer_of(machine, call_argument(call, index));
}

/* Without a prototype, a call may expect another type than the function has. */
const Value *call_result(Machine *machine, const Call *call, Term *term)
{
    CType *type = call->result;
    if (!ctype_is_integer(type))
        return refuse(machine, type, "a call to `%s` with an unusual declaration", call->name);
    if (term->type->kind != TYPE_INTEGER)
        return value_scalar(machine, type, term);
    Term *fits = term_between(machine->terms, integer(machine, type->min), term,
                              integer(machine, type->max));
    if (!term_is_true(decide(machine, fits)))
        term = term_wrap(machine->terms, term, type->min, type->max);
    return value_scalar(machine, type, term);
}

Term *is_within(Machine *machine, Term *a, Wide first, Wide last)
{
    if (first == last)
        return term_equal(machine->terms, a, integer(machine, first));
    return term_between(machine->terms, integer(machine, first), a, integer(machine, last));
}

Term *unsigned_bits(Terms *terms, Term *a, const CType *type)
{
    return term_wrap(terms, as_integer(terms, a), 0, wide_power((unsigned)type->size * 8) - 1);
}
