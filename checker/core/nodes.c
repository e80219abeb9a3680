#include "core/nodes.h"

#include "core/table.h"

/* Such functions are told by the address of their name. */
static const char counter_name[] = "nodes";

bool function_counts_nodes(const Function *function)
{
    return function->name == counter_name;
}

static Term *count_by_constructor(Terms *terms, Term *value)
{
    Term *count = NULL;
    EACH(constructor, value->type->constructors) {
        if (term_is_false(term_is(terms, *constructor, value)))
            continue;
        Term *sum = term_integer(terms, (*constructor)->is_node);
        EACH(field, (*constructor)->fields)
            sum = term_add(terms, sum, term_nodes(terms, term_field(terms, *field, value)));
        count = count ? term_if(terms, term_is(terms, *constructor, value), sum, count) : sum;
    }
    return count ? count : term_integer(terms, 0);
}

static Function *counter_for(Terms *terms, Type *type)
{
    Function *counter = map_get(&terms->node_counters, type);
    if (counter)
        return counter;
    Term *value = term_variable(terms, "value", type);
    Type *natural = type_integer(terms, "size", 0, MAX_NODES);
    counter = function_new(terms, counter_name, TERM_LIST(value), natural, true);
    map_put(&terms->node_counters, type, counter);
    counter->body.result = count_by_constructor(terms, value);
    counter->body.returns = term_bool(terms, true);
    return counter;
}

/* Every cycle of types passes through a node, so only those types need a function. */
static bool needs_counter(const Type *type)
{
    EACH(constructor, type->constructors)
        if ((*constructor)->is_node)
            return type_is_recursive(type);
    return false;
}

Term *term_nodes(Terms *terms, Term *value)
{
    if (value->type->kind != TYPE_DATA)
        return term_integer(terms, 0);
    if (value->op != TERM_CONSTRUCT && needs_counter(value->type))
        return term_apply(terms, counter_for(terms, value->type), TERM_LIST(value));
    Question question = {TERM_APPLY, 0, value, NULL};
    Term *known = terms_recall(terms, question);
    return known ? known : terms_remember(terms, question, count_by_constructor(terms, value));
}
