#include "core/nodes.h"

#include "core/table.h"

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
    counter = function_new(terms, "nodes", TERM_LIST(value), natural, true);
    counter->is_total = true;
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

static void add_parts(Arena *arena, Terms *terms, Parts *parts, Part part, unsigned links)
{
    PUSH(arena, *parts, part);
    Type *type = part.term->type;
    bool is_link = needs_counter(type);
    if (is_link && !links)
        return;
    EACH(constructor, type->constructors) {
        Term *is_present =
            term_and(terms, part.is_present, term_is(terms, *constructor, part.term));
        EACH(field, (*constructor)->fields)
            add_parts(arena, terms, parts, (Part){term_field(terms, *field, part.term), is_present},
                      links - is_link);
    }
}

Parts term_parts(Arena *arena, Terms *terms, Term *value, unsigned links)
{
    Parts parts = {0};
    add_parts(arena, terms, &parts, (Part){value, term_bool(terms, true)}, links);
    return parts;
}

Term *term_extent(Terms *terms, Term *value)
{
    Term *extent = term_nodes(terms, value), *zero = term_integer(terms, 0);
    Parts parts = term_parts(terms->arena, terms, value, 0);
    EACH(part, parts)
        if (part->term->type->kind == TYPE_SEQUENCE)
            extent =
                term_add(terms, extent,
                         term_if(terms, part->is_present, term_length(terms, part->term), zero));
    return extent;
}
