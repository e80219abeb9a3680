/* `forall` and `exists` run like a loop that stops at the first index which decides them. */
#include "c/lower/machine/machine.h"
#include "core/rewrite.h"

const Value *run_quantifier(Machine *machine, const Node *node)
{
    Terms *terms = machine->terms;
    Values bounds = run_unordered(machine, node->children.items, 2);
    Term *low = integer_of(machine, bounds.items[0]), *high = integer_of(machine, bounds.items[1]);
    Term *limit = integer(machine, node->variable->type->max + 1);
    high = term_if(terms, decide(machine, term_at_most(terms, high, limit)), high, limit);
    bool is_forall = node->kind == NODE_FORALL;
    if (machine_is_dead(machine) || low->min >= limit->min ||
        term_is_false(decide(machine, term_less(terms, low, high))))
        return value_scalar(machine, node->type, truth(machine, is_forall));

    Type *range = type_integer(terms, node->variable->type->name, low->min,
                               wide_min(high->max, limit->max) - 1);
    Term *index = term_variable(terms, node->variable->name, range);
    State before = machine->state;
    size_t first_hazard = machine->hazards.count;
    machine->state =
        state_assuming(machine, term_between(terms, low, index, term_offset(terms, high, -1)));
    const Path *inside = machine->state.path;
    variable_declare(machine, node->variable, value_scalar(machine, node->variable->type, index));
    Term *holds = condition_of(machine, run_expression(machine, node_child(node, 2)));
    Term *returns = path_since(machine, inside, machine->state.path);
    machine->state = before;

    Term *goes_on = term_and(terms, returns, is_forall ? holds : term_not(terms, holds));
    Term *stop = term_first(terms, low, high, index, term_not(terms, goes_on));
    Term *ends = term_forall(terms, low, high, index, goes_on);
    for (size_t i = first_hazard; i < machine->hazards.count; i++) {
        Hazard *met = &machine->hazards.items[i];
        met->guard =
            term_and(terms, term_not(terms, ends), term_replace(terms, met->guard, index, stop));
    }
    require(machine, term_or(terms, ends, term_replace(terms, returns, index, stop)));
    return value_scalar(machine, node->type, is_forall ? ends : term_not(terms, ends));
}
