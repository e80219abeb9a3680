/* Z3's sorts and function symbols for the core's types and functions. They live as long as the
 * context. Data and sequences are members of uninterpreted sorts. */
#include "base/text.h"
#include "solver/query.h"

static Z3_symbol name_for(Query *query, const char *kind, unsigned id, size_t index)
{
    return Z3_mk_string_symbol(query->z3, string_format(query->arena, "%s%u_%zu", kind, id, index));
}

static Z3_sort hold_sort(Query *query, const void *key, Z3_sort sort)
{
    Z3_inc_ref(query->z3, Z3_sort_to_ast(query->z3, sort));
    map_put(&query->theory->sorts, key, sort);
    return sort;
}

static Z3_func_decl hold_symbol(Query *query, const void *key, Z3_func_decl symbol)
{
    Z3_inc_ref(query->z3, Z3_func_decl_to_ast(query->z3, symbol));
    map_put(&query->theory->symbols, key, symbol);
    return symbol;
}

static Z3_func_decl unary_symbol(Query *query, const void *key, Z3_symbol name, const Type *type,
                                 Z3_sort range)
{
    Z3_sort domain = sort_of(query, type);
    return hold_symbol(query, key, Z3_mk_func_decl(query->z3, name, 1, &domain, range));
}

static Z3_sort integer_sort(Query *query, const void *key, Wide min, Wide max)
{
    Z3_sort sort = query->theory->arithmetic->sort(query->z3, min, max);
    return hold_sort(query, key, sort ? sort : Z3_mk_bv_sort(query->z3, 1));
}

Z3_sort sort_of(Query *query, const Type *type)
{
    Z3_sort sort = map_get(&query->theory->sorts, type);
    if (sort)
        return sort;
    switch (type->kind) {
    case TYPE_BOOL:
        return hold_sort(query, type, Z3_mk_bool_sort(query->z3));
    case TYPE_INTEGER:
        return integer_sort(query, type, type->min, type->max);
    default:
        return hold_sort(query, type,
                         Z3_mk_uninterpreted_sort(query->z3, name_for(query, "type", type->id, 0)));
    }
}

Z3_sort index_sort(Query *query)
{
    Z3_sort sort = map_get(&query->theory->sorts, query->theory);
    return sort ? sort : integer_sort(query, query->theory, -wide_power(66), wide_power(66) - 1);
}

Z3_func_decl constructor_symbol(Query *query, const Constructor *constructor)
{
    Z3_func_decl symbol = map_get(&query->theory->symbols, constructor);
    if (symbol)
        return symbol;
    unsigned count = (unsigned)constructor->fields.count;
    Z3_sort domain[count + 1], range = sort_of(query, constructor->type);
    for (unsigned i = 0; i < count; i++)
        domain[i] = sort_of(query, constructor->fields.items[i]->type);
    Z3_symbol name = name_for(query, "make", constructor->type->id, constructor->index);
    return hold_symbol(query, constructor, Z3_mk_func_decl(query->z3, name, count, domain, range));
}

/* Each theory names its own tags, since Z3 tells enumerations apart by name. */
static Z3_sort declare_tags(Query *query, const Type *type)
{
    unsigned count = (unsigned)type->constructors.count;
    Z3_symbol names[count];
    Z3_func_decl tags[count], tests[count];
    for (unsigned i = 0; i < count; i++)
        names[i] = name_for(query, "is", type->id, i);
    Z3_symbol name = name_for(query, "tags", type->id, query->theory == &query->solver->vectors);
    Z3_sort sort = hold_sort(query, &type->constructors,
                             Z3_mk_enumeration_sort(query->z3, name, count, names, tags, tests));
    for (unsigned i = 0; i < count; i++)
        hold_symbol(query, &type->constructors.items[i]->index, tags[i]);
    return sort;
}

Z3_func_decl tag_symbol(Query *query, const Type *type)
{
    Z3_func_decl symbol = map_get(&query->theory->symbols, &type->constructors);
    if (symbol)
        return symbol;
    Z3_sort range = type->constructors.count > 2 ? declare_tags(query, type)
                                                 : sort_of(query, type_bool(query->terms));
    return unary_symbol(query, &type->constructors, name_for(query, "tag", type->id, 0), type,
                        range);
}

Z3_func_decl tag_of(Query *query, const Constructor *constructor)
{
    tag_symbol(query, constructor->type);
    return map_get(&query->theory->symbols, &constructor->index);
}

Z3_func_decl field_symbol(Query *query, const Field *field)
{
    Z3_func_decl symbol = map_get(&query->theory->symbols, field);
    if (symbol)
        return symbol;
    const Constructor *constructor = field->constructor;
    Z3_symbol name = name_for(query, "field", (unsigned)constructor->index, field->index);
    return unary_symbol(query, field, name, constructor->type, sort_of(query, field->type));
}

Z3_func_decl depth_symbol(Query *query, const Type *type)
{
    Z3_func_decl symbol = map_get(&query->theory->symbols, type);
    if (symbol)
        return symbol;
    Z3_sort range = hold_sort(query, &type->id, Z3_mk_int_sort(query->z3));
    return unary_symbol(query, type, name_for(query, "depth", type->id, 0), type, range);
}

Z3_func_decl call_symbol(Query *query, const Term *call)
{
    const Function *function = call->function;
    bool is_result = call->op == TERM_APPLY;
    const void *key = is_result ? (const void *)&function->body.result : &function->body.returns;
    Z3_func_decl symbol = map_get(&query->theory->symbols, key);
    if (symbol)
        return symbol;
    Z3_sort domain[call->count + 1], range = sort_of(query, call->type);
    for (size_t i = 0; i < call->count; i++)
        domain[i] = sort_of(query, function->parameters.items[i]->type);
    Z3_symbol name = name_for(query, "call", function->id, is_result);
    return hold_symbol(query, key,
                       Z3_mk_func_decl(query->z3, name, (unsigned)call->count, domain, range));
}

Z3_func_decl length_symbol(Query *query, const Type *sequence)
{
    Z3_func_decl symbol = map_get(&query->theory->symbols, sequence);
    if (symbol)
        return symbol;
    Z3_sort range = integer_sort(query, &sequence->element, 0, MAX_SEQUENCE_LENGTH);
    return unary_symbol(query, sequence, name_for(query, "length", sequence->id, 0), sequence,
                        range);
}

Z3_func_decl element_symbol(Query *query, const Type *sequence)
{
    Z3_func_decl symbol = map_get(&query->theory->symbols, (const void *)&sequence->element);
    if (symbol)
        return symbol;
    Z3_sort domain[] = {sort_of(query, sequence), index_sort(query)};
    Z3_sort range = sort_of(query, sequence->element);
    Z3_symbol name = name_for(query, "element", sequence->id, 0);
    return hold_symbol(query, (const void *)&sequence->element,
                       Z3_mk_func_decl(query->z3, name, 2, domain, range));
}
