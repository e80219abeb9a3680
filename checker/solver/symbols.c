/* Z3's sorts and function symbols for the core's types and functions. They live as long as the
 * context. A sequence is a member of an uninterpreted sort, with a length and elements. */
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

/* Each theory names its own data types, since Z3 tells them apart by name. */
static const char *data_kind(const Query *query)
{
    return query->theory == &query->solver->vectors ? "bits" : "data";
}

/* The types that must be declared together with `type`, itself first. */
static Types recursive_group(Query *query, const Type *type)
{
    Types group = {0}, parts = type_parts(query->arena, type);
    PUSH(query->arena, group, (Type *)type);
    EACH(part, parts)
        if (*part != type && (*part)->kind == TYPE_DATA && type_contains(*part, type))
            PUSH(query->arena, group, *part);
    return group;
}

static Z3_constructor describe_constructor(Query *query, const Constructor *constructor,
                                           Types group)
{
    size_t count = constructor->fields.count;
    Z3_symbol names[count + 1];
    Z3_sort sorts[count + 1];
    unsigned references[count + 1];
    for (size_t i = 0; i < count; i++) {
        const Type *type = constructor->fields.items[i]->type;
        unsigned member = 0;
        while (member < group.count && group.items[member] != type)
            member++;
        names[i] = name_for(query, "field", (unsigned)constructor->index, i);
        sorts[i] = member < group.count ? NULL : sort_of(query, type);
        references[i] = sorts[i] ? 0 : member;
    }
    unsigned id = constructor->type->id;
    return Z3_mk_constructor(query->z3, name_for(query, "make", id, constructor->index),
                             name_for(query, "is", id, constructor->index), (unsigned)count, names,
                             sorts, references);
}

static void declare_group(Query *query, Types group)
{
    Z3_context z3 = query->z3;
    Z3_symbol names[group.count];
    Z3_sort sorts[group.count];
    Z3_constructor_list lists[group.count];
    VECTOR(Z3_constructor) all = {0};
    for (size_t i = 0; i < group.count; i++) {
        const Type *type = group.items[i];
        size_t start = all.count;
        EACH(constructor, type->constructors)
            PUSH(query->arena, all, describe_constructor(query, *constructor, group));
        names[i] = name_for(query, data_kind(query), type->id, 0);
        lists[i] = Z3_mk_constructor_list(z3, (unsigned)(all.count - start), all.items + start);
    }
    Z3_mk_datatypes(z3, (unsigned)group.count, names, sorts, lists);
    for (size_t i = 0; i < group.count; i++)
        hold_sort(query, group.items[i], sorts[i]);
    for (size_t i = 0; i < group.count; i++)
        Z3_del_constructor_list(z3, lists[i]);
    EACH(constructor, all)
        Z3_del_constructor(z3, *constructor);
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
    case TYPE_SEQUENCE:
        return hold_sort(query, type,
                         Z3_mk_uninterpreted_sort(query->z3, name_for(query, "row", type->id, 0)));
    default:
        declare_group(query, recursive_group(query, type));
        return map_get(&query->theory->sorts, type);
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
    return symbol ? symbol
                  : hold_symbol(query, constructor,
                                Z3_get_datatype_sort_constructor(query->z3,
                                                                 sort_of(query, constructor->type),
                                                                 (unsigned)constructor->index));
}

Z3_func_decl test_symbol(Query *query, const Constructor *constructor)
{
    Z3_func_decl symbol = map_get(&query->theory->symbols, &constructor->index);
    return symbol ? symbol
                  : hold_symbol(query, &constructor->index,
                                Z3_get_datatype_sort_recognizer(query->z3,
                                                                sort_of(query, constructor->type),
                                                                (unsigned)constructor->index));
}

Z3_func_decl field_symbol(Query *query, const Field *field)
{
    Z3_func_decl symbol = map_get(&query->theory->symbols, field);
    if (symbol)
        return symbol;
    Z3_sort sort = sort_of(query, field->constructor->type);
    return hold_symbol(
        query, field,
        Z3_get_datatype_sort_constructor_accessor(
            query->z3, sort, (unsigned)field->constructor->index, (unsigned)field->index));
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
    Z3_sort domain = sort_of(query, sequence);
    Z3_sort range = integer_sort(query, &sequence->element, 0, MAX_SEQUENCE_LENGTH);
    Z3_symbol name = name_for(query, "length", sequence->id, 0);
    return hold_symbol(query, sequence, Z3_mk_func_decl(query->z3, name, 1, &domain, range));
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
