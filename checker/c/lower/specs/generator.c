/* The body of a spec's generator. */
#include "c/lower/shapes/tags.h"
#include "c/lower/specs/contract.h"
#include "core/rewrite.h"

static const Yield *out_part(const Contract *contract, size_t index)
{
    const Yield *part = contract->parts.items;
    while (!is_out_part(part) || part->parameter != index)
        part++;
    return part;
}

/* A pointer to memory of the caller's, with nothing in it. */
static const Value *out_parameter(Machine *machine, const Contract *contract, size_t index)
{
    const Yield *part = out_part(contract, index);
    const Variable *variable = contract->parameters.items[index].variable;
    CType *type = part->type;
    if (part->kind == YIELD_ELEMENTS)
        type = ctype_array(&machine->program->types, part->shape->element->ctype, UNKNOWN_LENGTH);
    else if (part->alias)
        type = variable->type->target;
    Object *object = object_new(machine, STORAGE_CALLER, type, enough_memory(machine, type));
    object->unset_doubt =
        doubt_new(machine, "a read of what `%s` pointed to before the call", variable->name);
    const Value *pointer = pointer_to(machine, object);
    return convert(machine,
                   part->kind == YIELD_ELEMENTS ? pointer_decay(machine, pointer) : pointer,
                   variable->type);
}

const Value *entry_value(Machine *machine, const Contract *contract, size_t index, Object **owner)
{
    const Parameter *parameter = &contract->parameters.items[index];
    Routine *callback = variable_callback(machine->program, parameter->variable);
    if (callback)
        return value_pointer(machine, parameter->type,
                             (Target){TARGET_FUNCTION, .routine = callback});
    if (parameter->habits->is_random && parameter->type->target->kind == CTYPE_FUNCTION)
        return value_pointer(machine, parameter->type, (Target){TARGET_OPAQUE, .is_device = true});
    if (parameter->passing == PASS_RANDOM)
        return value_unknown(machine, parameter->type,
                             doubt_new(machine, "a clause about `%s`, which is the randomness",
                                       parameter->variable->name));
    return parameter->passing == PASS_OUT ? out_parameter(machine, contract, index)
                                          : parameter_value(machine, parameter, owner);
}

/* An observation sees the parameters' referents as the call has left them. */
static const Value *observe(Machine *machine, const Contract *contract, const Yield *part,
                            Values entries, const Value *result)
{
    Frame *scope = frame_enter(machine, NULL);
    for (size_t i = 0; i < entries.count; i++)
        variable_declare(machine, contract->scope.items[i], entries.items[i]);
    if (contract->result)
        variable_declare(machine, contract->result, result);
    for (const Yield *earlier = contract->parts.items; earlier < part; earlier++)
        if (earlier->alias)
            map_put(&scope->objects, earlier->alias,
                    map_get(&machine->scope->objects, earlier->alias));
    bool was_pure = machine->is_pure;
    machine->is_pure = true;
    const Value *value = run_expression(machine, part->observation);
    machine->is_pure = was_pure;
    frame_leave(machine);
    return convert(machine, value, part->type);
}

static const Value *part_value(Machine *machine, const Yield *part, Values entries,
                               const Value *result)
{
    if (part->kind == YIELD_OBSERVATION)
        return object_value(machine, variable_object(machine, part->alias));
    const Value *value = part->kind == YIELD_RESULT ? result : entries.items[part->parameter];
    if (part->kind == YIELD_OBJECT)
        value = object_value(machine, value->targets.items[0].object);
    return ctype_is_aggregate(part->type) ? value : convert(machine, value, part->type);
}

/* The value when the run has ended. The extents are worked out in the scope of the clauses, in
 * which the arguments are as they were on entry. */
static Term *produced_value(Freezer *freezer, const Contract *contract, Values entries,
                            const Value *result)
{
    Machine *machine = freezer->machine;
    machine->scope = frame_enter(machine, NULL);
    for (size_t i = 0; i < entries.count; i++) {
        const Parameter *parameter = &contract->parameters.items[i];
        Object *owner;
        variable_declare(machine, contract->scope.items[i],
                         parameter->passing == PASS_VALUE
                             ? parameter_value(machine, parameter, &owner)
                             : entries.items[i]);
    }
    if (contract->result)
        variable_declare(machine, contract->result, result);
    EACH(part, contract->parts)
        if (part->alias)
            variable_declare(machine, part->alias,
                             part->kind == YIELD_OBSERVATION
                                 ? observe(machine, contract, part, entries, result)
                                 : part_value(machine, part, entries, result));

    Frozen whole = frozen_whole(freezer, NULL);
    TermList terms = {0};
    EACH(part, contract->parts) {
        Frozen frozen = freeze(freezer, part_value(machine, part, entries, result), part->shape);
        frozen_include(freezer, &whole, frozen);
        PUSH(machine->arena, terms, frozen.term);
    }
    hazard_at(machine, term_not(machine->terms, whole.is_known), freezer->doubt);
    Traits *traits = traits_of(machine->lowering, contract->routine);
    traits->assumes_no_caller |= !traits->is_called && !term_is_true(decide(machine, whole.is_set));
    if (traits->is_called)
        hazard(machine, term_not(machine->terms, whole.is_set),
               "a partly initialised value that is handed to a caller");
    require_defined(machine, whole.is_set,
                    "a value that is partly uninitialised or no longer alive");
    return contract->record ? term_construct(machine->terms, contract->record, terms)
                            : terms.items[0];
}

/* Bounds on the arguments may let a loop be unrolled. If no code here calls the generator, only
 * the arguments that `requires` allows matter, and the others are left as a hazard. */
static void assume_bounds(Machine *machine, const Contract *contract)
{
    Traits *traits = traits_of(machine->lowering, contract->routine);
    if (traits->is_called || traits->is_recursive ||
        !effects_but_sources(machine->lowering, contract->routine)->loops)
        return;
    EACH(clause, contract->spec->requires) {
        TermList conditions = term_conjuncts(machine->arena, clause->holds);
        EACH(condition, conditions) {
            Term *atom = (*condition)->op == TERM_NOT ? (*condition)->operands[0] : *condition;
            if ((atom->op == TERM_AT_MOST || atom->op == TERM_EQUAL) && !atom->has_call &&
                !atom->level) {
                traits->assumes_no_caller = true;
                hazard_at(machine, term_not(machine->terms, *condition),
                          &(Remark){clause->place, "arguments that `requires` rules out"});
            }
        }
    }
}

static Values enter_generator(Machine *machine, const Contract *contract, Object **owners)
{
    Values entries = {0};
    EACH(parameter, contract->parameters) {
        size_t i = entries.count;
        PUSH(machine->arena, entries, entry_value(machine, contract, i, &owners[i]));
        if (owners[i] && parameter->type->kind == CTYPE_POINTER && owners[i]->children.count)
            owners[i]->children.items[0]->is_argument = true;
        if (parameter->term && parameter->type->kind == CTYPE_INTEGER &&
            !claims_mention(contract, contract->scope.items[i]))
            PUSH(machine->scratch, machine->seed_candidates,
                 (SeedCandidate){parameter->term, &parameter->habits->is_seed});
    }
    if (draws_on_entry(machine->lowering, contract))
        draw_entries(machine, contract, entries);
    for (size_t i = 0; i < entries.count; i++)
        variable_declare(machine, contract->parameters.items[i].variable, entries.items[i]);
    return entries;
}

/* A seed that is left in a static matters to a caller, and to the next run if this one draws. */
static void check_left_seeds(Machine *machine, Traits *traits)
{
    if (traits->is_called || machine->steps.count)
        check_static_seeds(machine);
    else
        traits->assumes_no_caller |= has_seeded_static(machine);
}

/* A claim about a buffer that no `yields` names would be about what it held before the call. */
static void check_forgotten_yields(Machine *machine, Contract *contract, Term *value)
{
    for (size_t i = 0; i < contract->parameters.count; i++) {
        const Parameter *parameter = &contract->parameters.items[i];
        const char *name = contract->scope.items[i]->name;
        if (parameter->passing != PASS_VALUE || !parameter->habits->is_written ||
            parameter->type->kind != CTYPE_POINTER)
            continue;
        bool is_buffer = parameter->shape->kind == SHAPE_SPAN;
        if (!is_buffer && parameter->shape->element->kind != SHAPE_SCALAR)
            continue;
        Term *referent = is_buffer
                             ? NULL
                             : term_field(machine->terms, parameter->shape->box->fields.items[0],
                                          parameter->term);
        Map used = variables_in_use(machine, value);
        Clauses lists[] = {contract->spec->covers, contract->spec->only};
        for (size_t k = 0; k < COUNT_OF(lists) && (is_buffer || !map_get(&used, referent)); k++)
            EACH(clause, lists[k])
                if (term_mentions(clause->holds, is_buffer ? parameter->term : referent))
                    contract_fail(machine->lowering, contract, SPEC_INVALID, clause->place,
                                  "this reads what `%s` pointed to before the call, but %s writes "
                                  "there; add `yields %s%s%s;`",
                                  name, contract->spec->name, is_buffer ? "" : "*", name,
                                  is_buffer ? "[COUNT]" : "");
    }
}

static void lower_body(Lowering *lowering, Contract *contract)
{
    Machine *machine = machine_for(lowering, contract->layout, contract->routine, false);
    machine->contract = contract;
    Object **owners = NEW_ARRAY(lowering->arena, Object *, contract->parameters.count);
    Values entries = enter_generator(machine, contract, owners);
    size_t entry_draws = machine->steps.count;
    enter_settings(machine, contract);
    assume_bounds(machine, contract);
    enter_presets(machine, contract, entries);
    const Value *result = frame_run(machine);
    check_aliases(machine);
    frame_leave(machine);
    contract->spec->generator->has_unrolled_loop = machine->has_unrolled_loop;
    if (contract->success)
        require(machine, term_equal(lowering->terms, integer_of(machine, result),
                                    integer(machine, contract->success->value)));

    Traits *traits = traits_of(lowering, contract->routine);
    Freezer freezer = {.machine = machine,
                       .is_final = true,
                       .drops_misfits = !contract->spec->only.count && !traits->is_called};
    Term *value = produced_value(&freezer, contract, entries, result);
    if (freezer.met_static && contract->tree->is_inherited)
        hazard_unspecified(machine, truth(machine, true),
                           "a result in static memory, which those who know the function by its "
                           "typedef take to be fresh");
    check_left_seeds(machine, traits);
    for (size_t i = 0; i < entries.count; i++)
        parameter_learn(lowering, &contract->parameters.items[i], owners[i]);
    learn_sharing(lowering, contract->routine, &freezer);
    EACH(visit, freezer.visits)
        if (visit->object->storage == STORAGE_CALLER && traits->is_recursive)
            learn(lowering, &traits->returns_outer);
    check_forgotten_yields(machine, contract, value);
    if (entry_draws)
        drop_unused_draws(machine, entry_draws, value);
    leave_settings(machine, contract);
    define_function(machine, contract->spec->generator, value);
    learn_settings(machine, contract);
}

void contract_finish(Lowering *lowering, Contract *contract)
{
    Spec *spec = contract->spec;
    lower_clauses(lowering, contract);
    if (contract->routine->has_body && !spec->is_trusted)
        lower_body(lowering, contract);
    spec->notes = (Remarks){0};
    EACH(part, contract->parts) {
        Remarks notes = unused_alternatives(lowering, part->shape);
        EACH(note, notes)
            PUSH(lowering->arena, spec->notes, *note);
    }
}
