/* A spec's expressions, as terms over its generator's parameters and its value. */
#include "c/lower/specs/contract.h"
#include "core/nodes.h"

typedef struct Scope {
    const Contract *contract;
    Machine *machine;
    Object **owners; /* by parameter */
} Scope;

static void bind(Machine *machine, Variable *variable, const Value *value)
{
    variable_declare(machine, variable, convert(machine, value, variable->type));
}

static void bind_part(Machine *machine, const Contract *contract, const Yield *part)
{
    Term *term = part_of(machine->terms, part, contract->spec->value);
    const Value *value = thaw_owned(machine, term, part->shape, true, NULL);
    if (part->alias)
        bind(machine, part->alias, value);
    if (part->kind == YIELD_OBSERVATION)
        return;
    if (part->kind == YIELD_OBJECT)
        value = pointer_to(machine, object_new(machine, STORAGE_CALLER, value->type, value));
    bind(machine,
         part->kind == YIELD_RESULT ? contract->result : contract->scope.items[part->parameter],
         value);
}

/* A machine in which the clauses' names are bound; the value only if `has_value`. */
static Scope scope_open(Lowering *lowering, const Contract *contract, bool has_value)
{
    Machine *machine = machine_for(lowering, contract->layout, contract->routine, true);
    machine->frame->routine = NULL;
    machine->is_in_clause = true;
    Object **owners = NEW_ARRAY(lowering->arena, Object *, contract->scope.count);
    for (size_t i = 0; i < contract->scope.count; i++) {
        bind(machine, contract->scope.items[i], entry_value(machine, contract, i, &owners[i]));
    }
    const Remark *doubt =
        doubt_new(machine, has_value ? "a use of `result`, which the spec ignores; name what "
                                       "counts of it, as in `yields int size = size_of(result);`"
                                     : "a use of the value before it is produced");
    Variable *result = contract->result;
    if (result)
        bind(machine, result,
             contract->success
                 ? value_scalar(machine, result->type, integer(machine, contract->success->value))
                 : value_unknown(machine, result->type, doubt));
    EACH(part, contract->parts) {
        if (has_value)
            bind_part(machine, contract, part);
        else if (part->alias)
            bind(machine, part->alias, value_unknown(machine, part->alias->type, doubt));
    }
    return (Scope){contract, machine, owners};
}

static void scope_close(const Scope *scope)
{
    for (size_t i = 0; i < scope->contract->parameters.count; i++) {
        const Object *owner = scope->owners[i];
        if (owner && !owner->was_written)
            parameter_learn(scope->machine->lowering, &scope->contract->parameters.items[i], owner);
    }
}

static const Value *run_clause(Machine *machine, const ClauseTree *syntax)
{
    machine->node = syntax->expression;
    return run_expression(machine, machine->node);
}

static Clause lower_clause(Lowering *lowering, const Contract *contract, const ClauseTree *syntax)
{
    Scope scope = scope_open(lowering, contract, syntax->kind != CLAUSE_REQUIRES);
    Machine *machine = scope.machine;
    bool is_split = syntax->kind == CLAUSE_REQUIRES &&
                    (contract->presets.count || mentions_randomness(contract, syntax->expression));
    Nodes conjuncts = is_split ? node_conjuncts(lowering->arena, syntax->expression)
                               : (Nodes){&(Node *){syntax->expression}, 1, 0};
    EACH(conjunct, conjuncts) {
        machine->node = *conjunct;
        if (!is_split ||
            !(mentions_randomness(contract, *conjunct) || is_preset(contract, *conjunct)))
            require(machine, condition_of(machine, run_expression(machine, *conjunct)));
    }
    scope_close(&scope);
    return (Clause){machine_guard(machine), machine->hazards, syntax->place, syntax->text};
}

/* A pointer or a struct measures by its number of nodes. */
static void add_measure(Lowering *lowering, Contract *contract, const ClauseTree *syntax)
{
    Machine *machine = scope_open(lowering, contract, false).machine;
    const Value *value = run_clause(machine, syntax);
    Shape *shape = shape_of(lowering, contract->layout, value->type);
    Term *measure = freeze(&(Freezer){.machine = machine}, value, shape).term;
    if (!measure || !term_is_true(value->is_known)) {
        contract_fail(lowering, contract, SPEC_INVALID, syntax->place,
                      "`decreases` takes an integer or a structure that the arguments give");
        return;
    }
    PUSH(lowering->arena, contract->spec->decreases,
         shape->kind == SHAPE_SCALAR ? as_integer(lowering->terms, measure)
                                     : term_nodes(lowering->terms, measure));
}

/* A pointer that the generator writes or draws through without testing it is not NULL. */
static Term *argument_validity(Machine *machine, const Parameter *parameter)
{
    Terms *terms = machine->terms;
    const Habits *habits = parameter->habits;
    Shape *shape = parameter->shape;
    Term *valid = shape_validity(machine, shape, parameter->term);
    if (shape->null && (habits->is_written_through || habits->is_drawn_from) && !habits->is_tested)
        valid =
            term_and(terms, valid, term_not(terms, term_is(terms, shape->null, parameter->term)));
    if (parameter->is_terminated) {
        Term *last = term_offset(terms, term_length(terms, parameter->term), -1);
        Term *zero = integer(machine, 0);
        valid = term_all(
            terms, TERM_LIST(valid, term_at_most(terms, zero, last),
                             term_equal(terms, term_element(terms, parameter->term, last), zero)));
    }
    return valid;
}

static void lower_validity(Lowering *lowering, const Contract *contract)
{
    Terms *terms = lowering->terms;
    Spec *spec = contract->spec;
    Machine *machine = scope_open(lowering, contract, false).machine;
    machine->scope = machine->frame;
    spec->valid_arguments = spec->valid_value = term_bool(terms, true);
    EACH(parameter, contract->parameters)
        if (parameter->term)
            spec->valid_arguments =
                term_and(terms, spec->valid_arguments, argument_validity(machine, parameter));

    machine = scope_open(lowering, contract, true).machine;
    machine->scope = machine->frame;
    EACH(part, contract->parts)
        spec->valid_value =
            term_and(terms, spec->valid_value,
                     shape_validity(machine, part->shape, part_of(terms, part, spec->value)));
}

void lower_clauses(Lowering *lowering, Contract *contract)
{
    Spec *spec = contract->spec;
    spec->
        requires
    = spec->covers = spec->only = (Clauses){0};
    spec->decreases = (TermList){0};
    lower_validity(lowering, contract);
    EACH(syntax, contract->tree->clauses) {
        ClauseKind kind = syntax->kind;
        bool is_covers = kind == CLAUSE_COVERS || kind == CLAUSE_EXACTLY;
        bool is_only = kind == CLAUSE_ONLY || kind == CLAUSE_EXACTLY;
        if (kind == CLAUSE_DECREASES)
            add_measure(lowering, contract, syntax);
        if (kind != CLAUSE_REQUIRES && !is_covers && !is_only)
            continue;
        Clause clause = lower_clause(lowering, contract, syntax);
        if (kind == CLAUSE_REQUIRES)
            PUSH(lowering->arena, spec->requires, clause);
        if (is_covers)
            PUSH(lowering->arena, spec->covers, clause);
        if (is_only)
            PUSH(lowering->arena, spec->only, clause);
    }
}
