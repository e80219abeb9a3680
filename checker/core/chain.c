#include "core/chain.h"

#include "core/table.h"

/* Such functions are told by the address of their name. */
static const char names[][8] = {
    [CHAIN_BUILD] = "chain", [CHAIN_DROP] = "drop", [CHAIN_LENGTH] = "cells"};

typedef struct Chain {
    Function *functions[COUNT_OF(names)];
} Chain;

static ChainRole function_chain_role(const Function *function)
{
    for (ChainRole role = CHAIN_BUILD; role <= CHAIN_LENGTH; role++)
        if (function->name == names[role])
            return role;
    return CHAIN_NONE;
}

ChainRole chain_role(const Term *term)
{
    return term->op == TERM_APPLY ? function_chain_role(term->function) : CHAIN_NONE;
}

static Constructor *node_of(const Type *list)
{
    if (list->kind != TYPE_DATA || list->constructors.count != 2)
        return NULL;
    Constructor *a = list->constructors.items[0], *b = list->constructors.items[1];
    Constructor *node = a->fields.count ? a : b;
    bool is_pointer = a->fields.count + b->fields.count == 1;
    return is_pointer && type_is_record(node->fields.items[0]->type) ? node : NULL;
}

Field *chain_link(const Type *type)
{
    const Constructor *node = node_of(type);
    if (!node)
        return NULL;
    Field *link = NULL;
    EACH(field, node->fields.items[0]->type->constructors.items[0]->fields) {
        if ((*field)->type != type)
            continue;
        if (link)
            return NULL;
        link = *field;
    }
    return link;
}

Term *chain_has_cell(Terms *terms, Field *link, Term *list)
{
    return term_is(terms, node_of(link->type), list);
}

Term *chain_cell(Terms *terms, Field *link, Term *list)
{
    return term_field(terms, node_of(link->type)->fields.items[0], list);
}

Term *chain_rest(Terms *terms, Field *link, Term *list)
{
    return term_field(terms, link, chain_cell(terms, link, list));
}

static Term *with_link(Terms *terms, Field *link, Term *cell, Term *next)
{
    Constructor *record = link->constructor;
    Term *fields[record->fields.count];
    for (size_t i = 0; i < record->fields.count; i++)
        fields[i] = i == link->index ? next : term_field(terms, record->fields.items[i], cell);
    return term_construct(terms, record, (TermList){fields, record->fields.count, 0});
}

/* chain(cells, i, end) = i < length(cells) ? node(cells[i], chain(cells, i + 1, end)) : end */
static void define_build(Terms *terms, Field *link, Function *build)
{
    Term **parameters = build->parameters.items, *cells = parameters[0], *at = parameters[1];
    Term *next =
        term_apply(terms, build, TERM_LIST(cells, term_offset(terms, at, 1), parameters[2]));
    Term *cell = with_link(terms, link, term_element(terms, cells, at), next);
    build->body.result =
        term_if(terms, term_less(terms, at, term_length(terms, cells)),
                term_construct(terms, node_of(link->type), TERM_LIST(cell)), parameters[2]);
}

/* drop(list, k) = k > 0 ? rest(drop(list, k - 1)) : list, where the rest of nothing is nothing */
static void define_drop(Terms *terms, Field *link, Function *drop)
{
    Term *list = drop->parameters.items[0], *count = drop->parameters.items[1];
    Term *before = term_apply(terms, drop, TERM_LIST(list, term_offset(terms, count, -1)));
    Term *after = term_if(terms, chain_has_cell(terms, link, before),
                          chain_rest(terms, link, before), before);
    drop->body.result =
        term_if(terms, term_less(terms, term_integer(terms, 0), count), after, list);
}

static void define_length(Terms *terms, Field *link, Function *length)
{
    Term *list = length->parameters.items[0];
    Term *rest = term_apply(terms, length, TERM_LIST(chain_rest(terms, link, list)));
    length->body.result = term_if(terms, chain_has_cell(terms, link, list),
                                  term_offset(terms, rest, 1), term_integer(terms, 0));
}

static Function *function_for(Terms *terms, Field *link, ChainRole role)
{
    Chain *chain = map_get(&terms->chains, link);
    if (chain)
        return chain->functions[role];
    chain = NEW(terms->arena, Chain);
    map_put(&terms->chains, link, chain);

    Term *list = term_variable(terms, "list", link->type);
    Term *cells = term_variable(terms, "cells", type_sequence(terms, link->constructor->type));
    Term *at = term_variable(terms, "i", terms->index);
    Function **functions = chain->functions;
    functions[CHAIN_BUILD] =
        function_new(terms, names[CHAIN_BUILD], TERM_LIST(cells, at, list), link->type, true);
    functions[CHAIN_DROP] =
        function_new(terms, names[CHAIN_DROP], TERM_LIST(list, at), link->type, true);
    functions[CHAIN_LENGTH] = function_new(terms, names[CHAIN_LENGTH], TERM_LIST(list),
                                           type_integer(terms, "size", 0, MAX_NODES), true);
    define_build(terms, link, functions[CHAIN_BUILD]);
    define_drop(terms, link, functions[CHAIN_DROP]);
    define_length(terms, link, functions[CHAIN_LENGTH]);
    for (ChainRole each = CHAIN_BUILD; each <= CHAIN_LENGTH; each++) {
        functions[each]->body.returns = term_bool(terms, true);
        functions[each]->is_total = true;
        functions[each]->origin = link;
    }
    return functions[role];
}

Term *term_chain(Terms *terms, Field *link, Term *cells, Term *end)
{
    if (cells->op != TERM_SEQUENCE)
        return term_apply(terms, function_for(terms, link, CHAIN_BUILD),
                          TERM_LIST(cells, term_integer(terms, 0), end));
    for (size_t i = cells->count; i--;)
        end = term_construct(terms, node_of(link->type),
                             TERM_LIST(with_link(terms, link, cells->operands[i], end)));
    return end;
}

Term *chain_drop(Terms *terms, Field *link, Term *list, Term *count)
{
    return count->max <= 0
               ? list
               : term_apply(terms, function_for(terms, link, CHAIN_DROP), TERM_LIST(list, count));
}

Term *chain_length(Terms *terms, Field *link, Term *list)
{
    return term_apply(terms, function_for(terms, link, CHAIN_LENGTH), TERM_LIST(list));
}

Term *chain_equal(Terms *terms, Term *chain, Term *list)
{
    Field *link = chain->function->origin;
    Term *cells = chain->operands[0], *count = term_length(terms, cells);
    Term *at = term_index(terms), *suffix = chain_drop(terms, link, list, at);
    Term *cell = chain_cell(terms, link, suffix);
    Term *wanted =
        with_link(terms, link, term_element(terms, cells, at), term_field(terms, link, cell));
    Term *agrees =
        term_and(terms, chain_has_cell(terms, link, suffix), term_equal(terms, wanted, cell));
    Term *ends = term_equal(terms, chain_drop(terms, link, list, count), chain->operands[2]);
    return term_and(terms, ends, term_forall(terms, term_integer(terms, 0), count, at, agrees));
}
