/* The parameters and globals that are a generator's randomness. Their values are drawn on entry:
 *
 *     random data[size];      size <- any length; data[0], data[1], ... <- any byte
 *
 * `random *state;` draws nothing as long as the code only hands the state to a source. */
#include "c/lower/draws/draws.h"
#include "c/lower/specs/contract.h"
#include "core/rewrite.h"

static bool is_random_clause(const ClauseTree *clause)
{
    return clause->kind == CLAUSE_RANDOM_VALUE || clause->kind == CLAUSE_RANDOM_OBJECT ||
           clause->kind == CLAUSE_RANDOM_ARRAY;
}

static Variable *variable_of(Node *node)
{
    node = node ? node_without_casts(node) : NULL;
    return node && node->kind == NODE_VARIABLE ? node->variable : NULL;
}

static const ClauseTree *clause_naming(const Contract *contract, size_t index)
{
    EACH(clause, contract->tree->clauses)
        if (is_random_clause(clause) &&
            variable_of(clause->expression) == contract->scope.items[index])
            return clause;
    return NULL;
}

/* A length that the claims do not speak of is part of the randomness too. */
static bool is_random_length(const Contract *contract, size_t index)
{
    const Variable *variable = contract->scope.items[index];
    EACH(clause, contract->tree->clauses)
        if (clause->kind == CLAUSE_RANDOM_ARRAY && variable_of(clause->extent) == variable)
            return !claims_mention(contract, variable);
    return false;
}

static void read_clause(Lowering *lowering, Contract *contract, const ClauseTree *clause)
{
    Node *subject = node_without_casts(clause->expression);
    Variable *variable = variable_of(subject);
    bool is_array = clause->kind == CLAUSE_RANDOM_ARRAY;
    const Variable *length = is_array ? variable_of(clause->extent) : NULL;
    bool has_plain_length =
        length ? !length->is_static
               : is_array && node_without_casts(clause->extent)->kind == NODE_CONSTANT;
    if (subject->kind == NODE_MEMBER && !is_array)
        learn(lowering, &subject->member->is_source);
    else if (variable && variable->is_static && variable->type->kind != CTYPE_POINTER)
        learn(lowering, &variable->is_random);
    else if (!variable || (is_array && (variable->is_static || !has_plain_length)))
        contract_fail(lowering, contract, SPEC_UNSUPPORTED, clause->place,
                      "`random` for anything but a variable, a member, or a parameter whose length "
                      "is a parameter or a number");
}

void read_randomness(Lowering *lowering, Contract *contract)
{
    EACH(clause, contract->tree->clauses)
        if (is_random_clause(clause))
            read_clause(lowering, contract, clause);
}

bool is_drawn_parameter(const Contract *contract, size_t index, Habits *habits)
{
    const ClauseTree *clause = clause_naming(contract, index);
    const Variable *variable = contract->scope.items[index];
    if (!clause)
        return is_random_length(contract, index) || habits->is_seed;
    if (clause->kind == CLAUSE_RANDOM_ARRAY || variable->type->kind != CTYPE_POINTER)
        return true;
    habits->is_random = true;
    habits->is_source = !habits->is_looked_at;
    return habits->is_looked_at;
}

static Variable *drawn_global(Lowering *lowering, const Contract *contract,
                              const ClauseTree *clause)
{
    Variable *variable = is_random_clause(clause) ? variable_of(clause->expression) : NULL;
    if (!variable || !variable->is_random || variable->is_state)
        return NULL;
    EACH(named, effects_of(lowering, contract->routine)->named)
        if (*named == variable)
            return variable;
    return NULL;
}

bool draws_on_entry(Lowering *lowering, const Contract *contract)
{
    EACH(parameter, contract->parameters)
        if (parameter->passing == PASS_RANDOM)
            return true;
    EACH(clause, contract->tree->clauses)
        if (drawn_global(lowering, contract, clause))
            return true;
    return false;
}

bool mentions_randomness(const Contract *contract, Node *node)
{
    for (size_t i = 0; i < contract->parameters.count; i++)
        if (contract->parameters.items[i].passing == PASS_RANDOM &&
            node_names(node, contract->scope.items[i]))
            return true;
    return false;
}

static Term *length_of(Machine *machine, const Contract *contract, const ClauseTree *clause,
                       Values entries)
{
    for (size_t i = 0; i < entries.count; i++)
        if (variable_of(clause->extent) == contract->scope.items[i])
            return integer_of(machine, entries.items[i]);
    return integer(machine, node_without_casts(clause->extent)->number);
}

static const Value *draw_referent(Machine *machine, const Contract *contract, size_t index,
                                  Values entries)
{
    const ClauseTree *clause = clause_naming(contract, index);
    const Variable *variable = contract->scope.items[index];
    CType *type = variable->type->target,
          *referent = contract->parameters.items[index].habits->referent;
    type = type->kind == CTYPE_VOID && referent && clause->kind != CLAUSE_RANDOM_ARRAY ? referent
                                                                                       : type;
    if (clause->kind != CLAUSE_RANDOM_ARRAY)
        return pointer_to(machine, object_new(machine, STORAGE_CALLER, type,
                                              draw_object(machine, variable->name, type)));
    CType *element = type->kind == CTYPE_VOID ? machine->program->char_type : type;
    CType *whole = ctype_array(&machine->program->types, element, UNKNOWN_LENGTH);
    const Array *array = draw_array(machine, variable->name, element,
                                    length_of(machine, contract, clause, entries), false);
    return pointer_decay(machine,
                         pointer_to(machine, object_new(machine, STORAGE_CALLER, whole,
                                                        value_array(machine, whole, array))));
}

static const Value *draw_scalar(Machine *machine, const Contract *contract, size_t index)
{
    const Variable *variable = contract->scope.items[index];
    CType *type = variable->type;
    if (is_random_length(contract, index))
        return value_scalar(
            machine, type,
            draw_integer(machine, variable->name, type, integer(machine, 0),
                         integer(machine, wide_min(type->max, MAX_SEQUENCE_LENGTH))));
    const Value *value = draw_object(machine, variable->name, type);
    if (!clause_naming(contract, index))
        PUSH(machine->scratch, machine->implied_seeds, value->term);
    return value;
}

/* The conjuncts of `requires` that are about the randomness say which draws count. */
static void assume_premise(Machine *machine, const Contract *contract, Values entries)
{
    frame_enter(machine, NULL);
    for (size_t i = 0; i < entries.count; i++)
        variable_declare(machine, contract->scope.items[i],
                         convert(machine, entries.items[i], contract->scope.items[i]->type));
    EACH(clause, contract->tree->clauses) {
        Nodes conjuncts = clause->kind == CLAUSE_REQUIRES
                              ? node_conjuncts(machine->scratch, clause->expression)
                              : (Nodes){0};
        EACH(conjunct, conjuncts)
            if (mentions_randomness(contract, *conjunct))
                require(machine, condition_of(machine, run_expression(machine, *conjunct)));
    }
    frame_leave(machine);
    machine->premise = machine_guard(machine);
}

void draw_entries(Machine *machine, const Contract *contract, Values entries)
{
    const Parameter *parameters = contract->parameters.items;
    for (size_t i = 0; i < entries.count; i++)
        if (parameters[i].passing == PASS_RANDOM && parameters[i].type->kind != CTYPE_POINTER)
            entries.items[i] = draw_scalar(machine, contract, i);
    for (size_t i = 0; i < entries.count; i++)
        if (parameters[i].passing == PASS_RANDOM && parameters[i].type->kind == CTYPE_POINTER)
            entries.items[i] =
                convert(machine, draw_referent(machine, contract, i, entries), parameters[i].type);
    EACH(clause, contract->tree->clauses) {
        Variable *global = drawn_global(machine->lowering, contract, clause);
        if (global)
            object_set(machine, variable_object(machine, global),
                       draw_object(machine, global->name, global->type));
    }
    assume_premise(machine, contract, entries);
}

void drop_unused_draws(Machine *machine, size_t count, Term *result)
{
    Term *premise = machine->premise;
    machine->premise = NULL;
    TermList uses = {0};
    EACH(place, machine->hazards)
        PUSH(machine->scratch, uses, place->guard);
    EACH(place, machine->undefined) {
        PUSH(machine->scratch, uses, place->guard);
        EACH(operand, place->operands)
            PUSH(machine->scratch, uses, *operand);
    }
    EACH(site, machine->sites)
        PUSH(machine->scratch, uses, site->guard);
    Map used = variables_in_use(machine, result);
    for (size_t i = 0; i < count; i++) {
        Step *step = &machine->steps.items[i];
        bool is_used = map_get(&used, step->variable);
        EACH(use, uses)
            is_used = is_used || term_mentions(*use, step->variable);
        step->guard = is_used ? step->guard : truth(machine, false);
    }
    machine->premise = premise;
}
