/* A call of a generator that has a spec is one step, so that the spec can stand in for it. */
#include "c/lower/draws/draws.h"
#include "c/lower/libc/models.h"
#include "c/lower/specs/contract.h"

static bool shapes_agree(Machine *machine, const Contract *contract, const CType *type)
{
    return contract->layout == machine->layout ||
           (!layout_affects(machine->lowering, contract->layout, type) &&
            !layout_affects(machine->lowering, machine->layout, type));
}

/* A spec is proved for any function that meets the typedef's, which only such an argument is. */
static bool is_unlike_callback(Machine *machine, const Parameter *parameter, const Value *argument)
{
    if (parameter->type->kind != CTYPE_POINTER || parameter->type->target->kind != CTYPE_FUNCTION)
        return false;
    const Routine *callback = variable_callback(machine->program, parameter->variable);
    return !callback || !term_is_true(argument->is_known) || argument->targets.count != 1 ||
           argument->targets.items[0].routine != callback;
}

/* Whether the generator's value is all that a call of it gives or changes. Where that is so only
 * nearly, a function that is not recursive is better run in line. */
static bool is_told_by_value(Machine *machine, const Contract *contract, Values arguments)
{
    const Traits *traits = traits_of(machine->lowering, contract->routine);
    bool is_plain = shapes_agree(machine, contract, contract->routine->result);
    if (machine->is_pure || traits->returns_outer || contract->success ||
        contract->settings.count || contract->presets.count || contract->tree->ignores_result ||
        draws_on_entry(machine->lowering, contract))
        return false;
    EACH(parameter, contract->parameters) {
        CType *type = parameter->type;
        const Value *argument = arguments.items[parameter - contract->parameters.items];
        if (parameter->passing == PASS_OUT)
            is_plain = false;
        else if (parameter->habits->is_written || is_unlike_callback(machine, parameter, argument))
            return false;
        is_plain = is_plain && shapes_agree(machine, contract, type) &&
                   (parameter->passing != PASS_NOTHING ||
                    term_is_false(source_is_missing(machine, argument)));
    }
    EACH(part, contract->parts)
        if (part->kind == YIELD_ELEMENTS || part->kind == YIELD_OBSERVATION)
            return false;
    return is_plain || traits->is_recursive;
}

static TermList pass_arguments(Freezer *freezer, const Contract *contract, Values arguments)
{
    Machine *machine = freezer->machine;
    TermList terms = {0};
    for (size_t i = 0; i < contract->parameters.count; i++) {
        const Parameter *parameter = &contract->parameters.items[i];
        const Value *value = argument_for(machine, parameter, arguments.items[i]);
        if (parameter->passing == PASS_VALUE)
            PUSH(machine->arena, terms,
                 frozen_in_full(freezer, freeze(freezer, value, parameter->shape)));
        if (parameter->passing == PASS_RANDOM)
            seed_with(machine, value);
        else if (parameter->passing != PASS_OUT)
            pass_source(machine, contract->routine, parameter, value);
    }
    return terms;
}

static bool may_overlap(Terms *terms, const Target *target, const Value *pointer)
{
    EACH(other, pointer->targets)
        if (other->object == target->object &&
            !term_is_false(term_and(terms, target->guard, other->guard)) &&
            selectors_may_overlap(terms, target->selector, other->selector))
            return true;
    return false;
}

/* A spec is for out-parameters that point to separate memory. `inputs` has met the other arguments.
 */
static void check_outputs(const Freezer *inputs, const Contract *contract, Values arguments)
{
    Machine *machine = inputs->machine;
    EACH(part, contract->parts) {
        const Value *pointer = is_out_part(part) ? arguments.items[part->parameter] : NULL;
        if (!pointer || pointer->kind != VALUE_POINTER)
            continue;
        hazard(machine, pointer_is_null(machine, pointer), "a null pointer for an out-parameter");
        EACH(target, pointer->targets) {
            bool is_shared = freezer_has_visited(inputs, target->object);
            for (const Yield *other = contract->parts.items; other < part; other++)
                is_shared |= is_out_part(other) &&
                             may_overlap(machine->terms, target, arguments.items[other->parameter]);
            if (target->object && is_shared)
                hazard(machine, target->guard,
                       "an out-parameter that shares memory with another argument");
        }
    }
}

/* The spec of a theft callback does not say whether it may also skip or fail. */
static void doubt_success(Machine *machine, const Call *call)
{
    hazard_by_chance(machine, call->name,
                     doubt_new(machine,
                               "a run in which `%s`, known only by its spec, does not succeed",
                               call->name));
}

/* The argument that is the part's extent, or NULL. */
static Term *extent_argument(Machine *machine, const Contract *contract, const Yield *part,
                             const Call *call)
{
    const Node *count = part->extent->count;
    for (size_t i = 0; count && count->kind == NODE_VARIABLE && i < contract->scope.count; i++)
        if (count->variable == contract->scope.items[i])
            return integer_of(machine, convert(machine, call->arguments.items[i], count->type));
    return NULL;
}

/* `count` is what the number of elements is known to be, or NULL. */
static void write_elements(Machine *machine, const Value *pointer, const Value *elements,
                           Term *count)
{
    Elements from = elements_at(machine, elements);
    if (count) {
        require(machine, term_equal(machine->terms, from.room, count));
        from.room = count;
    }
    Term *bytes = term_multiply(machine->terms, integer(machine, from.type->size), from.room);
    Elements to = elements_of_block(machine, pointer_cast(machine, pointer, elements->type), bytes);
    elements_write(machine, to, integer(machine, 0), from, elements_count(machine, to, bytes));
}

static const Value *receive(Machine *machine, const Contract *contract, const Call *call,
                            Term *produced, bool is_shared)
{
    const Value *result =
        contract->success
            ? value_scalar(machine, call->result, integer(machine, contract->success->value))
            : value_unknown(
                  machine, call->result,
                  doubt_new(machine, "the result of `%s`, which its spec ignores", call->name));
    EACH(part, contract->parts) {
        const Value *value = thaw_owned(machine, part_of(machine->terms, part, produced),
                                        part->shape, is_shared, NULL);
        if (part->kind == YIELD_RESULT)
            result = convert(machine, value, call->result);
        else if (part->kind == YIELD_OBJECT)
            store(machine, call->arguments.items[part->parameter], value);
        else if (part->kind == YIELD_ELEMENTS)
            write_elements(machine, call->arguments.items[part->parameter], value,
                           extent_argument(machine, contract, part, call));
    }
    return result;
}

/* A spec does not say that the pointers in a value lead to separate objects. */
static bool has_pointers(Machine *machine, const Contract *contract)
{
    size_t count = 0;
    EACH(part, contract->parts) {
        Shapes shapes = shape_parts(machine->arena, part->shape);
        EACH(shape, shapes)
            count += *shape != part->shape &&
                     ((*shape)->kind == SHAPE_POINTER || (*shape)->kind == SHAPE_SPAN);
    }
    return count > 0 || type_is_recursive(contract->spec->generator->result_type);
}

/* The statics that a trusted function's body names, with those of its callees. */
static Variables statics_in_body(Machine *machine, Routine *routine)
{
    Effects effects = {0};
    if (routine->has_body)
        effects_add(machine->lowering, &effects, routine_body(machine->program, routine));
    return effects.named;
}

static bool may_give_static(Machine *machine, const Contract *contract)
{
    Variables statics = statics_in_body(machine, contract->routine);
    EACH(part, contract->parts) {
        bool is_pointer = part->type->kind == CTYPE_POINTER && part->kind != YIELD_ELEMENTS;
        EACH(variable, statics)
            if (is_pointer && !(*variable)->is_const && (*variable)->type->kind != CTYPE_POINTER &&
                ctype_reaches(machine->scratch, (*variable)->type, part->type->target))
                return true;
    }
    return false;
}

/* Such a static may be the state that the function draws from, so to set it is to seed it. */
static void check_statics_of_callee(Machine *machine, const Contract *contract)
{
    EACH(object, machine->changing) {
        Variable *variable = (*object)->variable;
        const Value *value = cell_get(machine, machine->state.store, *object).value;
        if (variable && value && value != (*object)->initial && !variable->is_random &&
            variables_contain(statics_in_body(machine, contract->routine), variable))
            hazard_unspecified(machine, truth(machine, true),
                               string_format(machine->arena,
                                             "a generator that sets `%s`, on which the trusted "
                                             "`%s` depends",
                                             variable->name, contract->spec->name));
    }
}

/* Calls of a function that is known by its spec are taken to be independent. They plainly are not
 * if it returns a static, as `inet_ntoa` does, or if its randomness is `const`. */
static void check_repeated_call(Machine *machine, const Contract *contract)
{
    bool is_repeated = machine->loop_depth > 0;
    EACH(step, machine->steps)
        is_repeated |= step->callee == contract->spec->generator;
    bool is_tied = is_repeated && may_give_static(machine, contract);
    EACH(parameter, contract->parameters)
        is_tied |=
            is_repeated && parameter->habits->is_random && parameter->variable->points_to_const;
    if (is_tied)
        hazard_unspecified(machine, truth(machine, true),
                           string_format(machine->arena,
                                         "a second call to `%s`, which may share its result or its "
                                         "randomness with the first",
                                         contract->spec->name));
}

const Value *call_contract(Machine *machine, const Call *call)
{
    const Contract *contract = contract_of(machine->lowering, call->routine->spec);
    bool has_body = call->routine->has_body && !contract->spec->is_trusted;
    if (has_body &&
        (contract->state != SPEC_READY || !is_told_by_value(machine, contract, call->arguments)))
        return NULL;
    if (contract->state != SPEC_READY)
        return refuse(machine, call->result, "a call to `%s`, whose spec has %s", call->name,
                      contract->fault.message);

    if (contract->presets.count)
        return refuse(machine, call->result,
                      "a call to `%s`, whose `requires` reads an out-parameter", call->name);

    Traits *traits = traits_of(machine->lowering, call->routine);
    Snapshot start = snapshot_take(machine);
    Freezer freezer = {.machine = machine};
    TermList arguments = pass_arguments(&freezer, contract, call->arguments);
    if (has_body && writes_lent_static(&freezer, call->routine)) {
        snapshot_restore(machine, start);
        return NULL;
    }
    machine->lowering->is_stale |= traits->assumes_no_caller && !traits->is_called;
    traits->is_called = true;
    check_outputs(&freezer, contract, call->arguments);
    if (!has_body) {
        check_repeated_call(machine, contract);
        check_statics_of_callee(machine, contract);
    }
    if (contract->success)
        doubt_success(machine, call);
    check_static_seeds(machine);
    Term *produced = invoke(machine, contract->spec->generator, arguments);
    bool is_shared = has_body ? map_get(&machine->lowering->sharing, call->routine) != NULL
                              : freezer.visits.count || has_pointers(machine, contract);
    freezer_lend(&freezer, is_shared);
    apply_effects(machine, call->routine);
    return receive(machine, contract, call, produced, is_shared);
}
